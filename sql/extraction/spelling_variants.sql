-- The ways in which each term is written, among its sampled occurrences.
-- One row per term and spelling.
{{ config(per='pair') }}

select
    phrase_id,
    spelling,
    count(*) as occurrences,
    count(*) filter (where opens_text) as opening
from {{ ref('written_occurrences') }}
group by phrase_id, spelling
