-- The mined terms that review has left standing, each in its concept. A link whose two terms are in a reviewed concept
-- belongs there. The other links of its mined concept follow it, unless a reviewed concept has their own id.
-- One row per link, term and concept.
{{ config(keep='view') }}

with verdicts as (
    select * from {{ ref('verdicts') }}
),

matched_terms as (
    select * from {{ ref('matched_terms') }}
),

-- A whole term may be dismissed, and a name that is kept has no other translation.
closed as (
    select mined_terms.link_id
    from {{ ref('mined_terms') }} as mined_terms
    inner join verdicts on mined_terms.phrase_id = verdicts.source_id
    where
        (verdicts.verdict in ('forbid', 'reject', 'dismiss') and mined_terms.partner_id = verdicts.target_id)
        or (verdicts.verdict = 'dismiss' and verdicts.target = '')
        or (
            verdicts.verdict = 'keep'
            and mined_terms.partner_lang = verdicts.target_lang
            and mined_terms.partner_id is distinct from verdicts.target_id
        )
),

open_terms as (
    select mined_terms.*
    from {{ ref('mined_terms') }} as mined_terms
    anti join closed on mined_terms.link_id = closed.link_id
),

held as (
    select distinct
        open_terms.link_id,
        open_terms.concept_id as mined_id,
        open_terms.uses,
        own.concept_id
    from open_terms
    inner join matched_terms as own on open_terms.phrase_id = own.phrase_id
    inner join matched_terms as partner
        on open_terms.partner_id = partner.phrase_id and own.concept_id = partner.concept_id
),

homes as (
    select
        held.mined_id,
        min_by(held.concept_id, (-held.uses, held.concept_id)) as concept_id
    from held
    anti join matched_terms on held.mined_id = matched_terms.concept_id
    group by held.mined_id
)

select
    open_terms.* exclude (concept_id),
    coalesce(held.concept_id, homes.concept_id, open_terms.concept_id) as concept_id
from open_terms
left join held on open_terms.link_id = held.link_id
left join homes on open_terms.concept_id = homes.mined_id
