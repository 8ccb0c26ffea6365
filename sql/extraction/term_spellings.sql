-- The lemma of each term, and the way a dictionary would print it, chosen among the spellings that are attested.
-- One row per term.
{{ config(per='pair', keep='') }}

with spelling_variants as (
    select * from {{ ref('spelling_variants') }}
),

terms as (
    {{ with_lemmas(ref('listed_ngrams'), ref('words'), settings.terms.max_words) }}
),

variants as (
    select
        terms.phrase_id,
        terms.lemma,
        spelling_variants.occurrences,
        regexp_full_match(terms.shape, 'N[AGR]+') and {{ trait('head_first', 'terms.lang', languages) }} as must_agree,
        {{ uncapitalised('spelling', 'opening = occurrences', 'is_capitalised') }} as spelling
    from spelling_variants
    inner join terms on spelling_variants.phrase_id = terms.phrase_id
),

inflections as (
    select
        phrase_id,
        sum(occurrences) as occurrences,
        levenshtein(split_part(lower(spelling), ' ', 1), split_part(lemma, ' ', 1)) as head_distance,
        -- An adjective after an inflected noun must agree with it, so it gains nothing from being near the lemma:
        -- `plage de cellules sélectionnée` does not make `cellules sélectionnée` a form to print.
        if(head_distance > 0 and must_agree, 50 + head_distance, levenshtein(lower(spelling), lemma)) as distance,
        -- Headings and labels capitalise common nouns, so small letters count fivefold.
        max_by(
            spelling, {{ ranking_key('occurrences * if(spelling = lower(spelling), 5, 1)', 'spelling') }}
        ) as spelling
    from variants
    group by phrase_id, lemma, must_agree, lower(spelling)
),

totals as (
    select
        phrase_id,
        sum(occurrences) as occurrences,
        sum(joined) as joined
    from spelling_variants
    group by phrase_id
),

-- The form nearest to the lemma, unless it is rare: `page break`, but `United Nations`.
chosen as (
    select
        inflections.phrase_id,
        any_value(totals.joined / totals.occurrences) as joined_share,
        max_by(inflections.spelling, {{ ranking_key(
            'if(inflections.occurrences < 0.12 * totals.occurrences, 0, greatest(100 - distance, 1) * 100000)'
            ~ ' + least(inflections.occurrences, 99999)',
            'inflections.spelling',
        ) }}) as spelling
    from inflections
    inner join totals on inflections.phrase_id = totals.phrase_id
    group by inflections.phrase_id
)

select
    terms.lang,
    terms.phrase_id,
    terms.shape,
    terms.lemma,
    chosen.joined_share,
    if(terms.goes_by_lemma, terms.lemma, chosen.spelling) as spelling
from terms
inner join chosen on terms.phrase_id = chosen.phrase_id
