-- The words, multiword terms and contexts that can be compared. All that is seen in one unit alone, and as often,
-- has a Dice of 1, so an expression must be spread over several.
-- One row per expression.
{{ config(per='pair', keep='') }}

select
    expression_id,
    kind,
    is_a,
    cast(sum(frequency) as bigint) as frequency,
    count(*) as units
from {{ ref('unit_frequencies') }}
group by expression_id, kind, is_a
having
    count(*)
    >= if(kind = 'multiword', {{ settings.contexts.min_multiword_units }}, {{ settings.contexts.min_units }})
