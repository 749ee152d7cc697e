"""From coordinates to a locator, which satpodium itself never needs."""


def locator_at(point, length=6):
    across, up, text = (point.longitude + 180) / 360 % 1, (point.latitude + 90) / 180, ""
    for divisions in (18, 10, 24, 10, 24)[: length // 2]:
        zero = ord("0" if divisions == 10 else "A")
        (column, across), (row, up) = divmod(across * divisions, 1), divmod(up * divisions, 1)
        text += chr(zero + int(column)) + chr(zero + int(row))
    return text
