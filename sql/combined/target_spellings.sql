-- The lemma, shape and printed form of each shortlisted target, as a translation of one source term.
-- That is its dictionary form, if one was made. In a language for which none can be, it is the least inflected form
-- that is attested. Else it is the spelling with the most votes; small letters count threefold, since headings and
-- labels capitalise common nouns.
-- One row per source term and target.
{{ config(per='pair', keep='') }}

with variants as not materialized (
    select
        variants.*,
        {{ ranking_key('votes * if(written = lower(written), 3, 1)', 'written, variants.shape') }} as preference,
        -- Untagged, a participle or comparative shares its lemma with other words. Only the source tells them apart.
        if({{ is_tag('sources.shape', 'modifier') }}, variants.source_id, 0) as modifier_id
    from {{ ref('target_variants') }} as variants
    inner join {{ ref('listed_ngrams') }} as sources on variants.source_id = sources.phrase_id
),

most_votes as (
    select
        source_id,
        target_id,
        max(preference) as preference
    from variants
    group by source_id, target_id
),

plainest as (
    select
        target_id,
        modifier_id,
        min_by(spelling, (levenshtein(lower(spelling), lemma), -preference)) as spelling
    from variants
    where {{ prints_plainest_form('lang', languages) }}
    group by target_id, modifier_id
)

select
    variants.source_id,
    variants.target_id,
    variants.shape,
    variants.word_ids,
    variants.lemma,
    case
        when target_forms.spelling is not null then target_forms.spelling
        when {{ goes_by_lemma('variants.shape', 'variants.has_bare_form') }} then variants.lemma
        when plainest.spelling is null or term_forms.is_plural then variants.spelling
        when variants.modifier_id = 0 and {{ lemma_is_plainer('variants', 'plainest.spelling', languages) }}
            then variants.lemma
        when lower(plainest.spelling) = lower(variants.spelling) then variants.spelling
        else plainest.spelling
    end as spelling
from variants
semi join most_votes
    on
        variants.source_id = most_votes.source_id
        and variants.target_id = most_votes.target_id
        and variants.preference = most_votes.preference
left join {{ ref('target_forms') }} as target_forms
    on variants.source_id = target_forms.source_id and variants.target_id = target_forms.target_id
left join {{ ref('term_forms') }} as term_forms on variants.source_id = term_forms.phrase_id
left join plainest on variants.target_id = plainest.target_id and variants.modifier_id = plainest.modifier_id
