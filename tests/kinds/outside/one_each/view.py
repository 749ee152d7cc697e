from satpodium.render.kind_view import KindView

VIEW = KindView
