-- The terms that are listed for their frequency. The published methods and the pivot pairs keep to these.
-- One row per term.
{{ config(per='pair', keep='') }}

select * from {{ ref('term_list') }}
where not is_rare
