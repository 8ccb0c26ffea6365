-- The ways in which each term is written among its sampled occurrences, and how often with an opening capital.
-- One row per term and spelling.
{{ config(per='pair') }}

select
    phrase_id,
    spelling,
    count(*) as occurrences,
    cast(count_if(letter_before = '.' and capital) as bigint) as opening
from {{ ref('sampled_occurrences') }}
group by phrase_id, spelling
