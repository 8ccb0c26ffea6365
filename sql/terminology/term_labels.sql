-- What review says is a term and what is not. An accepted or imported term is one, and a dismissed one is not, unless
-- it is accepted with another translation.
-- One row per word or phrase of the corpus that has such a verdict.
{{ config(keep='view') }}

with said as (
    select
        phrase_id,
        true as is_term
    from {{ ref('matched_terms') }}
    where usage in ('preferred', 'admitted') and kind is distinct from 'name'
    union all
    select
        source_id as phrase_id,
        false as is_term
    from {{ ref('verdicts') }}
    where verdict = 'dismiss'
)

select
    phrase_id,
    bool_or(is_term) as is_term
from said
where phrase_id is not null
group by phrase_id
