"""Language codes: what users type, what files say, and the one spelling used everywhere else.

A code is a language (`fr`), or a language and a variant (`fr_CA`, `sr_Latn`). Chinese is `zh` or `zh_Hant`.
"""

from __future__ import annotations

import re
import unicodedata
from functools import lru_cache

from termhouse.errors import TermhouseError

Languages = tuple[str, str]

# Code, English name, then other codes and names that head a column in real spreadsheets.
_LANGUAGES = """
af Afrikaans afr; am Amharic amh; ar Arabic ara arabe العربية; as Assamese; az Azerbaijani aze; be Belarusian bel;
bg Bulgarian bul български; bn Bengali ben; bo Tibetan; br Breton; bs Bosnian bos; ca Catalan cat català;
cs Czech ces cze čeština; cy Welsh cym; da Danish dan dansk; de German deu ger deutsch allemand alemán 독일어 德语;
el Greek ell gre ελληνικά; en English eng anglais inglés englisch inglese inglês 영어 英语 英文 英語;
eo Esperanto epo;
es Spanish spa español espagnol spanisch castellano 스페인어 西班牙语;
et Estonian est eesti; eu Basque eus euskara;
fa Persian fas farsi; fi Finnish fin suomi; fil Filipino; fo Faroese; fy Frisian; ga Irish gle; gd Gaelic;
fr French fra fre français francés französisch francese 프랑스어 불어 法语 法文;
gl Galician glg galego; gu Gujarati guj;
ha Hausa hau; he Hebrew heb iw עברית; hi Hindi hin; hr Croatian hrv hrvatski; ht Haitian; hu Hungarian hun magyar;
hy Armenian hye; id Indonesian ind; ig Igbo; is Icelandic isl; it Italian ita italiano italien italienisch;
ja Japanese jpn japonais japonés 日本語 일본어 日语; jv Javanese; ka Georgian kat; kk Kazakh kaz; km Khmer khm;
kn Kannada kan; ko Korean kor coréen coreano koreanisch 한국어 韩语; ku Kurdish; ky Kyrgyz; la Latin lat;
lb Luxembourgish; lo Lao; lt Lithuanian lit; lv Latvian lav; mg Malagasy; mi Maori; mk Macedonian mkd; ml Malayalam;
mn Mongolian; mr Marathi; ms Malay msa; mt Maltese mlt; my Burmese mya; nb Bokmål nob; ne Nepali nep; nn Nynorsk nno;
nl Dutch nld dut nederlands néerlandais; no Norwegian nor norsk; oc Occitan; or Odia; pa Punjabi; ps Pashto;
pl Polish pol polski polonais; pt Portuguese por português portugais; qu Quechua; ro Romanian ron rum română;
ru Russian rus русский russe ruso russisch; rw Kinyarwanda; si Sinhala; sk Slovak slk; sl Slovenian slv slovene;
so Somali; sq Albanian sqi; sr Serbian srp; sv Swedish swe svenska; sw Swahili swa; ta Tamil tam; te Telugu tel;
tg Tajik; th Thai tha ไทย; tk Turkmen; tl Tagalog tgl; tr Turkish tur türkçe; tt Tatar; ug Uyghur; ur Urdu urd;
uk Ukrainian ukr українська; uz Uzbek uzb; vi Vietnamese vie; xh Xhosa; yi Yiddish; yo Yoruba; zu Zulu zul;
zh Chinese zho chi cmn chinois chino chinesisch 中文 汉语 简体中文 중국어
"""
_TRADITIONAL = {"hant", "tw", "hk", "mo", "cht", "traditional", "taiwan", "繁體中文"}
_REGIONS = {"canada": "CA", "brazil": "BR", "mexico": "MX", "united kingdom": "GB", "uk": "GB", "united states": "US"}
_TAG = re.compile(r"([a-z]{2,3})((?:[-_@][a-z0-9]{1,8})*)(?:\.[\w-]+)?", re.ASCII)


def _plain(name: str) -> str:
    """Lower case without accents, since people type `Francais` too."""
    return "".join(char for char in unicodedata.normalize("NFD", name.lower()) if not unicodedata.combining(char))


_ROWS = [row.split() for row in _LANGUAGES.split(";")]
_NAMES = {row[0]: row[1] for row in _ROWS}
_ALIASES = {_plain(alias): row[0] for row in _ROWS for alias in row}


@lru_cache(maxsize=1024)
def parse_tag(tag: str) -> str | None:
    """The code, variant included, of a tag such as `EN-us` or `zh-TW`; None if it is not a tag."""
    match = _TAG.fullmatch(tag.strip().lower())
    if not match:
        return None
    language = _ALIASES.get(match[1], match[1])
    variants = re.split("[-_@]", match[2])[1:]
    if language == "zh":
        return "zh_Hant" if "hans" not in variants and _TRADITIONAL.intersection(variants) else "zh"
    if not variants or len(variants[0]) == 1:
        return language
    return f"{language}_{variants[0].upper() if len(variants[0]) < 4 else variants[0].title()}"


def fold(code: str) -> str:
    """A code without its region. Traditional Chinese stays apart from Simplified."""
    return code if code == "zh_Hant" else code.partition("_")[0]


def known_tag(tag: str) -> str | None:
    """Like `parse_tag`, for text that may be any word: only a two-letter code of a listed language passes."""
    match = re.fullmatch(r"([a-z]{2})(?:[-_@](?:hans|hant|latn|latin|cyrl))?(?:[-_](?:[a-z]{2}|\d{3}))?", tag.lower())
    return parse_tag(tag) if match and match[1] in _NAMES else None


def parse_label(label: str) -> str | None:
    """The language that a heading names: `EN`, `fr-FR`, `French`, `Français (Canada)`. None if it names none."""
    label = _plain(label).strip()
    if code := known_tag(label):
        return code
    name, _, bracketed = label.rstrip(")").partition("(")
    words, region = name.replace("_", " ").replace(",", " ").split(), bracketed.strip()
    traditional = _TRADITIONAL.intersection([*words, *region.replace(",", " ").split()]) or region == "hong kong"
    words = [word for word in words if word not in ("simplified", "traditional")]
    if words == ["繁體中文"]:
        return "zh_Hant"
    language = _ALIASES.get(words[0]) if len(words) == 1 else None
    if language == "zh":
        return "zh_Hant" if traditional else "zh"
    if language and (tagged := known_tag(region)) and fold(tagged) == language:
        return tagged
    if language and (region in _REGIONS or re.fullmatch("[a-z]{2}", region)):
        return f"{language}_{_REGIONS.get(region, region.upper())}"
    return language


def parse_pair(text: str) -> tuple[str, str]:
    """The two codes of a pair as users write it: `en-fr`, `EN-FR`, `en-fr_CA`."""
    sides = text.strip().split("-")
    codes = [parse_tag(side) for side in sides]
    if len(codes) != 2 or not codes[0] or not codes[1] or _is_one_tag(*sides):
        raise TermhouseError(
            f"{text!r} is not a language pair: write two codes with a hyphen, such as en-fr or en-fr_CA."
        )
    if codes[0] == codes[1]:
        raise TermhouseError(f"The pair {text!r} names {language_name(codes[0])} twice: give two different languages.")
    return codes[0], codes[1]


def in_order(first: str, second: str) -> Languages:
    """A corpus serves both directions, so a pair of languages is named in alphabetical order."""
    return (first, second) if first <= second else (second, first)


def pair_name(first: str, second: str) -> str:
    return "-".join(in_order(first, second))


def _is_one_tag(first: str, second: str) -> bool:
    return first.islower() and second.isupper() and second.lower() not in _ALIASES


def language_name(code: str) -> str:
    """The English name of a language, or its code if it has none here."""
    language, _, variant = code.partition("_")
    if language not in _NAMES:
        return code
    return f"{_NAMES[language]} ({'Traditional' if variant == 'Hant' else variant})" if variant else _NAMES[language]


def to_tag(code: str) -> str:
    """A code as XML formats spell it."""
    return code.replace("_", "-")
