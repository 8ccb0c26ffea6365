-- The terms of one language pair's text, with their measures.
-- Termhood rises with use outside longer terms, with the specificity of the words, and for noun phrases.
-- Two terms that are spelled alike are one entry to a reader, so only the more frequent is kept.
-- One row per term.
{{ config(per='pair', method='all') }}
{% set spelling_for_key = with_small_letters_of_row('term_spellings.spelling', 'term_spellings.lang', languages) %}

with listed_ngrams as (
    select * from {{ ref('listed_ngrams') }}
),

term_spellings as (
    select * from {{ ref('term_spellings') }}
),

term_counts as (
    select * from {{ ref('term_counts') }}
),

associations as (
    select * from {{ ref('associations') }}
),

nested as (
    select
        inner_id,
        max(outer_frequency) as commonest_outer
    from {{ ref('nesting') }}
    group by inner_id
),

term_words as (
    select
        phrase_id,
        unnest(word_ids) as word_id,
        unnest(string_split(shape, '')) as letter
    from listed_ngrams
),

specific as (
    select
        term_words.phrase_id,
        avg(cast(specificity.specificity as decimal(6, 3))) as specificity
    from term_words
    inner join {{ ref('specificity') }} as specificity on term_words.word_id = specificity.word_id
    where {{ is_content('term_words.letter') }}
    group by term_words.phrase_id
),

measured as (
    select
        listed_ngrams.lang,
        listed_ngrams.phrase_id,
        term_spellings.spelling as term,
        term_spellings.lemma,
        listed_ngrams.shape,
        listed_ngrams.word_ids,
        listed_ngrams.words,
        listed_ngrams.frequency,
        listed_ngrams.is_rare,
        term_counts.segments,
        round(associations.pmi, 6) as pmi,
        round(associations.log_likelihood, 6) as log_likelihood,
        round(associations.chi_square, 6) as chi_square,
        round(coalesce(specific.specificity, 0), 6) as specificity,
        {{ text_key(spelling_for_key) }} as term_key,
        listed_ngrams.alone / listed_ngrams.frequency as alone_share,
        least(coalesce(nested.commonest_outer, 0) / listed_ngrams.frequency, 1) as nested_share,
        -- A tagger may cut up a word that it does not know, and the pieces never stand apart: 내비 of 내비게이터.
        {{ trait('cuts_unknown_words', 'listed_ngrams.lang', languages) }}
        and term_spellings.joined_share > 0.9 as is_piece,
        {{ is_noun_phrase('listed_ngrams.shape', 'listed_ngrams.lang', languages) }} as is_noun_phrase
    from listed_ngrams
    inner join term_spellings on listed_ngrams.phrase_id = term_spellings.phrase_id
    inner join term_counts on listed_ngrams.phrase_id = term_counts.phrase_id
    left join associations on listed_ngrams.phrase_id = associations.phrase_id
    left join nested on listed_ngrams.phrase_id = nested.inner_id
    left join specific on listed_ngrams.phrase_id = specific.phrase_id
)

select
    * replace (round(alone_share, 5) as alone_share, round(nested_share, 5) as nested_share),
    -- A content word, or a noun phrase that is not just a piece of longer ones.
    not is_piece
    and ({{ is_content('shape') }} or (is_noun_phrase and alone_share >= 0.15 and nested_share < 0.9)) as is_whole,
    round(
        log2(2 + frequency * (1 - nested_share))
        * (0.25 + specificity)
        * if(is_noun_phrase, if(words > 1, 1.5, 1), 0.4),
        3
    ) as termhood
from measured
qualify row_number() over (partition by lang, term_key order by frequency desc, phrase_id asc) = 1
