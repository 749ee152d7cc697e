<?xml version="1.0" encoding="utf-8"?>
{% set title = site.title or (_("Satellite contest results") if site.satellites else _("Contest results")) %}
<feed xmlns="http://www.w3.org/2005/Atom" xml:lang="{{ language }}">
<title>{{ title }}</title>
<id>{{ identifier("index.html") }}</id>
<link href="{{ address('index.html') or 'index.html' }}"/>
<link rel="self" href="{{ address(path) or path }}"/>
<author><name>{{ title }}</name></author>
<updated>{{ updated | max | default("2000-01-01T00:00:00Z") }}</updated>
{% for summary in editions %}
{% set ref = summary.edition %}
{% set page, phrases = ref.path ~ "/index.html", say.of(ref.terms) %}
<entry>
<title>{{ ref.terms.title }} ({{ phrases.status() }}{{ ", " ~ _("Sample") if ref.terms.sample }})</title>
<id>{{ identifier(page) }}</id>
<link href="{{ address(page) or url(page) }}"/>
<updated>{{ updated[loop.index0] }}</updated>
<summary>{{ ngettext("{n} entrant", "{n} entrants", summary.entries) }}.{% for winner in summary.winners %} {{ phrases.standing(ref.terms.trophies[winner.key].standing) }}: {{ winner.callsign }}, {{ say.points(winner.score) }}.{% endfor %}</summary>
</entry>
{% endfor %}
</feed>
