-- The ways in which each term is written among its sampled occurrences.
-- One row per term and spelling.
--   opening: Those that start a text, with a capital.
--   joined: Those that no space parts from a noun.
{{ config(per='pair', keep='') }}

select
    phrase_id,
    spelling,
    count(*) as occurrences,
    cast(count_if(letter_before = '.' and capital) as bigint) as opening,
    cast(count_if(touching > 0) as bigint) as joined
from {{ ref('sampled_occurrences') }}
group by phrase_id, spelling
