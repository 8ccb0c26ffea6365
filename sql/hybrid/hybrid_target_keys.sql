-- Each term in the two forms that step 4 compares translations with: as it is spelled, and as stems.
-- One row per term.
{{ config(per='pair', keep='') }}

with recurring_terms as (
    select * from {{ ref('recurring_terms') }}
),

stems as (
    {{ content_stems('recurring_terms', ref('words')) }}
),

joined as (
    select
        phrase_id,
        array_to_string(list(stem order by place), '') as stem_key
    from stems
    group by phrase_id
)

select
    recurring_terms.phrase_id,
    recurring_terms.term_key,
    joined.stem_key
from recurring_terms
inner join joined on recurring_terms.phrase_id = joined.phrase_id
