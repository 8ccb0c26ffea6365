-- Each term in the two forms that step 4 compares translations with: as it is spelled, and as stems.
-- One row per term.
{{ config(per='pair', keep='') }}

with term_list as (
    select * from {{ ref('recurring_terms') }}
),

stems as (
    {{ content_stems('term_list', ref('words')) }}
),

joined as (
    select
        phrase_id,
        array_to_string(list(stem order by place), '') as stem_key
    from stems
    group by phrase_id
)

select
    term_list.phrase_id,
    term_list.term_key,
    joined.stem_key
from term_list
inner join joined on term_list.phrase_id = joined.phrase_id
