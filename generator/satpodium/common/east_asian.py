"""Tells the Chinese, Japanese and Korean code pages apart, by how usual the characters are that each one gives."""

import re
from contextlib import suppress

# For each: the plain standard within it, and the bytes at which that keeps its everyday characters.
_EVERYDAY = {
    "cp932": ("shift_jis", b"\x88\x9f", b"\x98\x72"),
    "gb18030": ("gb2312", b"\xb0\xa1", b"\xd7\xf9"),
    "cp949": ("euc_kr", b"\xb0\xa1", b"\xc8\xfe"),
    "cp950": ("big5", b"\xa4\x40", b"\xc6\x7e"),
    "euc_jp": ("euc_jp", b"\xb0\xa1", b"\xcf\xd3"),
}
CODE_PAGES = tuple(_EVERYDAY)
# Frequent in names and in the words of a contest.
_FREQUENT = frozenset(
    "王李张張刘劉陈陳杨楊黄黃赵趙吴吳周徐孙孫马馬朱胡郭何高林罗羅郑鄭梁谢謝宋唐许許韩冯邓曹彭曾萧蔡潘田董袁于余叶葉"
    "蒋杜苏蘇魏程吕丁沈任姚卢姜崔钟谭陆汪范金石廖贾夏方白邹孟熊秦邱江尹薛段雷侯龙史陶黎贺顾毛洪賴"
    "伟偉芳娜敏静丽麗强強磊军洋勇艳杰傑娟涛明超秀霞平刚英华華文建国國志小海玉红春晓东東辉俊峰宏家美雅婷怡宇浩豪成永"
    "佐藤鈴木橋中伊渡辺山本村加吉井松清水森池阿部川下島野原岡長谷前後近坂太郎一二三四五子雄夫男和正健博幸彦治之花大"
    "卫衛星业業余餘无無线線电電比赛賽竞競通信联聯台臺会會协協日年月名姓呼号號人的是在有不上北京南西组組类類别別定移動"
    "김이박최정강조윤장임한오서신권황안송류전홍고문양손배백허유남심노하곽성차주우구민진지엄채원천방공현함변염여추도소"
    "석선설마길연위표명기반왕금옥육인맹제모철수영희준호훈동미경은재상태용승혜숙순자종광병규환식근일아예빈대국회무통사"
)
_KANA = re.compile("[ぁ-ヶー]")
_PUNCTUATION = re.compile("[\u3000-\u3011・\uff01-\uff5e·]")
# An accented letter and the letter after it also make one character, but in the middle of a word.
_INSIDE_A_WORD = re.compile(r"(?<=[A-Za-z])[^\0-\x7f](?![^\0-\x7f])|(?<![^\0-\x7f])[^\0-\x7f](?=[A-Za-z])")
PLAUSIBLE = 0.75


def likeliest(data: bytes) -> tuple[str, float] | None:
    """Of the code pages that can read all of it, the one with the most usual characters."""
    scores = {page: score for page in CODE_PAGES if (score := _usualness(data, page)) is not None}
    return max(scores.items(), key=lambda entry: entry[1], default=None)


def decode_line(line: bytes, page: str) -> str:
    """Another program may have added lines in UTF-8, but a short name can also be valid UTF-8 by chance."""
    with suppress(UnicodeDecodeError):
        text = line.decode("utf-8")
        if text.isascii() or max(text) >= "\u0800" or (_usualness(line, page) or 0) <= 1:
            return text
    return line.decode(page, "replace")


def _usualness(data: bytes, page: str) -> float | None:
    """From 0, where every character is rare, to 2. None if this is not text in that code page."""
    try:
        text = data.decode(page)
    except UnicodeDecodeError:
        return None
    wide = re.findall(r"[^\0-\x7f]", text)
    in_words = _INSIDE_A_WORD.findall(text)
    if 2 * len(in_words) >= len(wide):
        return None
    return sum(_weight(character, page) for character in wide) / len(wide)


def _weight(character: str, page: str) -> int:
    if _KANA.match(character):
        return 2 if page in ("cp932", "euc_jp") else 0
    if _PUNCTUATION.match(character):
        return 1
    standard, first, last = _EVERYDAY[page]
    code = character.encode(standard, "ignore")
    if len(code) != 2 or not first <= code <= last:
        return 0
    return 2 if character in _FREQUENT else 1
