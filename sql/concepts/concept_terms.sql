-- The reviewed terms and the mined ones together, with the ids of their phrases.
-- One row per concept, language and term.
--   place: Place of a reviewed term in the order in which they were stored; null for one that is only mined.
{{ config(keep='view') }}

with matched_terms as (
    select * from {{ ref('matched_terms') }}
),

by_pair as (
    select
        placed_terms.*,
        sum(placed_terms.uses) over (
            partition by placed_terms.concept_id, placed_terms.phrase_id, placed_terms.pair
        ) as frequency,
        max(round({{ sigmoid('placed_terms.strength + term_chances.lesson') }}, 4)) over (
            partition by placed_terms.concept_id
        ) as term_chance
    from {{ ref('placed_terms') }} as placed_terms
    left join {{ ref('term_chances') }} as term_chances on placed_terms.source_id = term_chances.phrase_id
),

-- A term that has partners in several languages is described by the corpus that uses it most.
mined as (
    select * from by_pair
    qualify row_number() over (partition by concept_id, phrase_id order by frequency desc, uses desc, link_id asc) = 1
),

reviewed as (
    select
        matched_terms.* exclude (part_of_speech, example, term_key),  -- noqa: RF02
        coalesce(matched_terms.part_of_speech, mined.part_of_speech) as part_of_speech,
        coalesce(matched_terms.example, mined.example) as example,
        coalesce(mined.frequency, terms.frequency, 0) as frequency,
        coalesce(mined.termhood, terms.termhood) as termhood,
        mined.term_chance
    from matched_terms
    left join mined on matched_terms.concept_id = mined.concept_id and matched_terms.phrase_id = mined.phrase_id
    left join {{ ref('terms') }} as terms on matched_terms.phrase_id = terms.phrase_id
    qualify row_number() over (
        partition by matched_terms.place order by mined.frequency desc nulls last, matched_terms.phrase_id asc
    ) = 1
),

together as (
    select * from reviewed
    union all by name
    select
        mined.concept_id,
        mined.lang,
        mined.term,
        'proposed' as usage,
        mined.part_of_speech,
        mined.example,
        mined.frequency,
        mined.kind,
        mined.termhood,
        mined.term_chance,
        mined.phrase_id
    from mined
    anti join matched_terms on mined.concept_id = matched_terms.concept_id and mined.phrase_id = matched_terms.phrase_id
),

refusals as (
    select * from {{ ref('verdicts') }}
    where verdict in ('forbid', 'reject', 'dismiss')
),

-- Other links may still bring together two terms that were refused as a pair. The weaker proposal then goes.
refused as (
    select
        own.concept_id,
        own.phrase_id
    from together as own
    inner join refusals on own.phrase_id = refusals.source_id
    left join together as other on own.concept_id = other.concept_id and refusals.target_id = other.phrase_id
    where
        refusals.target = ''
        or other.usage in ('preferred', 'admitted')
        or (other.usage = 'proposed' and (other.frequency, other.phrase_id) > (own.frequency, own.phrase_id))
)

select together.*
from together
anti join refused
    on
        together.concept_id = refused.concept_id
        and together.phrase_id = refused.phrase_id
        and together.usage = 'proposed'
