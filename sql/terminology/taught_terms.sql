-- Each word's or phrase's chance of being a term, once the verdicts and the imported termbases have had their say.
-- One row per listed word or noun phrase.
--   lesson: What review adds to its strength.
{{ config(keep='view') }}

with term_labels as materialized (
    select * from {{ ref('term_labels') }}
)

select * from ({{ taught(ref('judged_terms'), 'term_labels') }}) as taught
