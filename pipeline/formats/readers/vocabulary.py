"""The words in which people head a termbase's columns and mark its terms, whatever languages the terms are in.

Entries have commas between them. Case, accents, spaces and punctuation do not count.
"""

from __future__ import annotations

import re
import unicodedata


def bare(text: str) -> str:
    """Text as it is compared with the entries."""
    return re.sub(r"[\s_.!:#*'’()\[\]/\u0300-\u036f\ufeff-]", "", unicodedata.normalize("NFKD", text).casefold())


def _index(entries: dict[str, str]) -> dict[str, str]:
    return {bare(word): meaning for meaning, words in entries.items() for word in words.split(",")}


ROLES = _index({
    "source": """source, src, original, msgid, origen, origine, origem, fuente, quelle, ausgangstext, quelltext,
        ausgangsterm, ausgangsbenennung, sorgente, bron, brontekst, оригинал, исходный текст, 원문, 原文""",
    "target": """target, tgt, trg, translated, translation, translations, msgstr, cible, traduction, traducción,
        destino, tradução, traduzione, destinazione, ziel, zieltext, zielterm, zielbenennung, übersetzung, doel,
        doeltekst, vertaling, tłumaczenie, перевод, 번역, 번역문, 译文, 譯文, 訳文, 訳語""",
    "term": """term, terms, t term, text, texts, word, words, sentence, sentences, segment, segments, string, terme,
        termes, texte, término, términos, texto, termo, termine, testo, benennung, begriff, terminus, termin,
        термин, 용어, 术语, 術語, 用語, preferred term, approved term, terme privilégié, vorzugsbenennung""",
    "synonym": """synonym, synonyms, variant, variants, alternative, alternatives, admitted term, admitted terms,
        synonyme, synonymes, variante, variantes, sinónimo, sinónimos, sinonimi, synoniem, synoniemen, synonimy,
        синоним, синонимы, 동의어, 同义词, 同義語""",
    "language": """language, lang, locale, language code, lang code, l code, langue, code langue, idioma, lengua,
        língua, lingua, sprache, taal, język, язык, 언어, 语言, 言語""",
    "source_lang": "langue source, ausgangssprache, quellsprache, idioma de origen",
    "target_lang": "langue cible, zielsprache, idioma de destino",
    "status": """status, term status, review status, usage status, administrative status, approval status, decision,
        verdict, statut, statut du terme, décision, estatus, stato, termstatus, статус, 상태, 状态, 狀態,
        ステータス""",
    # These head statuses in some tables, and free text in others.
    "usage": """usage, state, evaluation, t evaluation, normative authorization, état, estado, situação, stan, tila,
        durum, uso, verwendung, gebrauch, freigabe, validation, 状態""",
    "forbidden": """forbidden, forbidden term, forbidden terms, is forbidden, deprecated, deprecated term,
        deprecated terms, banned, blacklisted, blacklist, prohibited, do not use, don't use, avoid, not recommended,
        nonterm, interdit, terme interdit, termes interdits, à éviter, ne pas utiliser, déconseillé, prohibido,
        no usar, proibido, vietato, verboten, verbotene benennung, nicht verwenden, verboden, zabroniony, запрещено,
        запрещён, 금지, 금지어, 禁用, 禁止""",
    "keep": """do not translate, don't translate, dnt, untranslatable, non translatable, ne pas traduire,
        no traducir, nicht übersetzen, non tradurre, não traduzir, не переводить""",
    "translatable": "translatable, traduisible, übersetzbar, traducible",
    "approved": "approved, validated, validé, approuvé, aprobado, aprovado, approvato, freigegeben, goedgekeurd",
    "preferred": "preferred, privilégié, bevorzugt, preferido",
    "term_info": "term info",
    "note": """note, notes, comment, comments, remark, remarks, usage note, term note, commentaire, commentaires,
        remarque, remarques, nota, notas, comentario, comentarios, observaciones, observações, commento, commenti,
        anmerkung, anmerkungen, bemerkung, bemerkungen, kommentar, kommentare, hinweis, notiz, opmerking,
        opmerkingen, uwagi, komentarz, примечание, комментарий, 비고, 메모, 备注, 備註, 備考, コメント""",
    "concept_note": "concept note, entry note",
    "definition": """definition, definitions, def, description, meaning, explanation, definición, descripción,
        definição, descrição, definizione, descrizione, beschreibung, erklärung, definitie, omschrijving, definicja,
        opis, определение, описание, 정의, 설명, 定义, 定義, 说明, 説明""",
    "concept_definition": "concept definition, entry definition, concept description",
    "subject": """subject, subject field, domain, domains, e domains, entry subject, entry domain, concept subject,
        concept domain, domaine, sujet, dominio, ámbito, materia, settore, fachgebiet, sachgebiet, domein,
        vakgebied, dziedzina, тематика, область, 분야, 领域, 領域, 分野""",
    "id": """id, cid, e id, concept, concept id, concept number, entry, entry id, entry number, identifiant, n°, nr,
        fiche, concepto, konzept, eintrag, eintragsnummer, begriffsnummer""",
    "part_of_speech": """part of speech, pos, word class, catégorie grammaticale, partie du discours, nature,
        categoría gramatical, classe gramatical, categoria grammaticale, wortart, woordsoort, część mowy,
        часть речи, 품사, 词性, 詞性, 品詞""",
    "example": """example, examples, example of use, usage example, term example, context, exemple, exemples,
        contexte, ejemplo, contexto, exemplo, esempio, contesto, beispiel, kontext, voorbeeld, przykład, пример,
        контекст, 예문, 例句, 例文""",
})  # fmt: skip

# Further words for the meanings in statuses.py.
STATUSES = _index({
    "preferred": """privilégié, préféré, préférentiel, preferido, preferente, preferencial, preferito, bevorzugt,
        vorzugsbenennung, voorkeur, voorkeursterm, preferowany, предпочтительный, 권장, 首选, 推奨""",
    "admitted": """nonstandard, permitted, admis, autorisé, toléré, admitido, permitido, ammesso, consentito,
        zugelassen, zulässig, erlaubt, toegestaan, dopuszczalny, допустимый, 허용, 允许, 許容""",
    "accepted": """reviewed, verified, validé, approuvé, accepté, recommandé, normalisé, oui, vrai, aprobado,
        validado, aceptado, recomendado, sí, verdadero, aprovado, aceito, aceite, sim, verdadeiro, approvato,
        validato, convalidato, accettato, vero, freigegeben, genehmigt, bestätigt, geprüft, akzeptiert, empfohlen,
        ja, wahr, goedgekeurd, waar, godkänd, hyväksytty, zatwierdzony, tak, schváleno, onaylandı, утверждён,
        утверждено, одобрено, принято, да, истина, 승인, 승인됨, 예, 已批准, 批准, 是, 承認, 承認済み, はい""",
    "forbidden": """prohibited, blacklisted, avoid, don't use, nonterm, not allowed, outdated, interdit,
        déconseillé, proscrit, à éviter, à proscrire, ne pas utiliser, désuet, périmé, prohibido, desaconsejado,
        no recomendado, no usar, obsoleto, proibido, não recomendado, vietato, proibito, sconsigliato, verboten,
        veraltet, unzulässig, nicht verwenden, nicht empfohlen, nicht erlaubt, gesperrt, verboden, verouderd,
        förbjuden, kielletty, zabroniony, zakazany, zakázáno, yasak, запрещён, запрещено, устаревший,
        не рекомендуется, 금지, 사용 금지, 禁用, 禁止, 使用禁止, 非推奨""",
    "rejected": """incorrect, rejeté, refusé, non, faux, rechazado, falso, rejeitado, não, rifiutato, respinto,
        abgelehnt, nein, falsch, afgewezen, afgekeurd, nee, onwaar, odrzucony, nie, отклонён, отклонено, нет, ложь,
        거부, 반려, 아니요, 已拒绝, 拒绝, 否, 却下, いいえ""",
    "kept": """don't translate, ne pas traduire, no traducir, nicht übersetzen, non tradurre, não traduzir,
        не переводить""",
    "": """not approved, unapproved, in review, under review, to review, needs review, suggested, à valider,
        non validé, à vérifier, en attente, en cours, proposé, brouillon, nouveau, provisoire, pendiente, propuesto,
        borrador, nuevo, pendente, proposto, rascunho, bozza, in attesa, entwurf, vorgeschlagen, vorschlag, neu,
        offen, ungeprüft, in prüfung, in bearbeitung, nicht freigegeben, voorgesteld, nieuw, черновик, на проверке,
        검토 중, 보류, 待审核, 草稿, 未承認, 保留""",
})  # fmt: skip

# Further names for the commonest languages.
LANGUAGES = _index({
    "en": "anglais, englisch, inglés, inglese, engels, engelska, angielski, английский, 영어, 英语, 英語, 英文",
    "fr": "français, frans, franska, francuski, французский, フランス語, 法語",
    "de": "deutsch, tedesco, alemão, duits, tyska, niemiecki, немецкий, ドイツ語, 德語, 德文",
    "es": "espagnol, spanisch, spagnolo, espanhol, spaans, spanska, hiszpański, испанский, 스페인어, スペイン語",
    "it": "italien, italienisch, italiano, italiaans, włoski, итальянский, 이탈리아어, イタリア語, 意大利语",
    "pt": "portugais, portugiesisch, portugués, portoghese, portugees, portugalski, португальский, 葡萄牙语",
    "nl": "néerlandais, niederländisch, neerlandés, holandés, olandese, niderlandzki, нидерландский",
    "pl": "polonais, polnisch, polaco, polacco, pools, польский",
    "ru": "russe, russisch, ruso, russo, rosyjski, 러시아어, ロシア語, 俄语",
    "ja": "japonais, japanisch, giapponese, japans, japoński, японский, 日文",
    "ko": "coréen, koreanisch, coreano, koreaans, koreański, корейский, 韓国語, 韩语",
    "zh": "chinois, chinesisch, chino, cinese, chinês, chinees, chiński, китайский, 중국어, 中国語",
})  # fmt: skip

# memoQ heads its columns `French_Canada`.
REGIONS = _index({
    "US": "United States", "GB": "United Kingdom", "CA": "Canada", "AU": "Australia", "IE": "Ireland", "FR": "France",
    "BE": "Belgium", "CH": "Switzerland", "DE": "Germany", "AT": "Austria", "ES": "Spain", "MX": "Mexico",
    "AR": "Argentina", "419": "Latin America", "BR": "Brazil", "PT": "Portugal", "IT": "Italy", "NL": "Netherlands",
    "SE": "Sweden", "CN": "PRC, China", "TW": "Taiwan", "HK": "Hong Kong", "SA": "Saudi Arabia", "EG": "Egypt",
})  # fmt: skip
