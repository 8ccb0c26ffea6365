-- What the direct lexicons say of each phrase of the two end languages and each pivot phrase, from both
-- directions: `onward` is the pivot phrase's share of the phrase's translations, `back` the other way round.
-- Pivot phrases with the same stems share a `pivot_key`, so that `list of values` meets `value list`.
-- One row per phrase and pivot phrase.
{{ config(per='pivot') }}

with entries as (
    select * from {{ ref('direct_entries') }}
    where (lead >= 0.01 or aligned_share >= 0.1) and is_rare is not true
),

both_ways as (
    {% for own, pivot in [('source', 'target'), ('target', 'source')] %}
    select
        {{ own }}_lang as lang,
        {{ own }}_id as phrase_id,
        {{ own }} as spelling,
        {{ own }}_shape as shape,
        {{ own }}_segments as phrase_segments,
        {{ pivot }}_lang as pivot_lang,
        {{ pivot }}_id as pivot_id,
        {{ pivot }} as pivot_spelling,
        {{ pivot }}_lemma as pivot_lemma,
        {{ pivot }}_shape as pivot_shape,
        {{ pivot }}_segments as pivot_segments,
        {{ 'true' if own == 'source' else 'false' }} as is_onward,
        lead,
        own_score as score,
        segments,
        least(aligned_share * source_segments, segments) as uses
    from entries
    where {{ own }}_lang in {{ languages | list | literal }} and {{ pivot }}_lang in {{ pivots | literal }}
    {{ 'union all' if loop.first }}
    {% endfor %}
),

merged as (
    select
        lang,
        phrase_id,
        pivot_lang,
        pivot_id,
        max_by(spelling, not is_onward) as spelling,
        max_by(shape, not is_onward) as shape,
        max_by(pivot_spelling, is_onward) as pivot_spelling,
        max_by(pivot_lemma, is_onward) as pivot_lemma,
        {{ aligned_words('max_by(pivot_shape, is_onward)') }} as pivot_words,
        max(phrase_segments) as phrase_segments,
        max(segments) as segments,
        max(score) as score,
        max(if(is_onward, lead, 0)) as onward_lead,
        max(if(is_onward, 0, lead)) as back_lead,
        least(max(uses) / max(phrase_segments), 1) as onward,
        least(max(uses) / max(pivot_segments), 1) as back
    from both_ways
    group by lang, phrase_id, pivot_lang, pivot_id
),

stems as (
    select
        lang,
        lemma,
        min(stem) as stem
    from {{ ref('words') }}
    where {{ is_aligned('letter') }}
    group by lang, lemma
),

pivot_lemmas as (
    select
        pivot_lang,
        pivot_lemma,
        unnest(string_split(pivot_lemma, ' ')) as lemma
    from (
        select distinct
            pivot_lang,
            pivot_lemma
        from merged
    ) as distinct_pivots
),

keys as (
    select
        pivot_lemmas.pivot_lang,
        pivot_lemmas.pivot_lemma,
        sum(hash(stems.stem)) as pivot_key
    from pivot_lemmas
    inner join stems on pivot_lemmas.pivot_lang = stems.lang and pivot_lemmas.lemma = stems.lemma
    group by pivot_lemmas.pivot_lang, pivot_lemmas.pivot_lemma
)

select
    merged.* exclude (pivot_lemma),  -- noqa: RF02
    hash(keys.pivot_key, merged.pivot_lang) as pivot_key
from merged
inner join keys on merged.pivot_lang = keys.pivot_lang and merged.pivot_lemma = keys.pivot_lemma
