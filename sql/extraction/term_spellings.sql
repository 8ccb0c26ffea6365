-- The lemma of each term, and its printed form: the dictionary form if one was made, and else an attested spelling.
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
        if({{ prints_plainest_form('terms.lang', languages) }}, 0, 0.12) as least_share,
        {{ uncapitalised('spelling', 'opening = occurrences', 'is_capitalised', 'terms.lang', languages) }} as spelling
    from spelling_variants
    inner join terms on spelling_variants.phrase_id = terms.phrase_id
),

inflections as (
    select
        phrase_id,
        sum(occurrences) as occurrences,
        least_share,
        levenshtein(lower(spelling), lemma) as distance,
        -- Headings and labels capitalise common nouns, so small letters count fivefold.
        max_by(
            spelling, {{ ranking_key('occurrences * if(spelling = lower(spelling), 5, 1)', 'spelling') }}
        ) as spelling
    from variants
    group by phrase_id, lemma, least_share, lower(spelling)
),

totals as (
    select
        phrase_id,
        sum(occurrences) as occurrences,
        sum(joined) as joined
    from spelling_variants
    group by phrase_id
),

-- The form nearest to the lemma, unless it is rare. Where no form can be built, even a rare one is the best there is.
chosen as (
    select
        inflections.phrase_id,
        any_value(totals.joined / totals.occurrences) as joined_share,
        max_by(inflections.spelling, {{ ranking_key(
            'if(inflections.occurrences < least_share * totals.occurrences, 0, greatest(100 - distance, 1) * 100000)'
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
    case
        when term_forms.spelling is not null then term_forms.spelling
        when terms.goes_by_lemma then terms.lemma
        when
            {{ prints_plainest_form('terms.lang', languages) }}
            and {{ lemma_is_plainer('terms', 'chosen.spelling', languages) }}
            then terms.lemma
        else chosen.spelling
    end as spelling
from terms
inner join chosen on terms.phrase_id = chosen.phrase_id
left join {{ ref('term_forms') }} as term_forms on terms.phrase_id = term_forms.phrase_id
