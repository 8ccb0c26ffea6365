-- What was measured of each shortlisted translation, added up over its uses and weighted by their chance.
-- One row per source term and target.
{{ config(per='pair', keep='') }}

with totals as (
    select
        source_id,
        target_id,
        count(*) as proposed,
        {% for measure in span_measures %}
        cast(sum(cast(chance as integer) * {{ measure }}) as bigint) as {{ measure }},
        {% endfor %}
        {% for mark in span_marks %}
        cast(sum(chance * cast({{ mark }} as smallint)) as bigint) as {{ mark }},
        {% endfor %}
        max(chance) as best_chance
    from {{ ref('shortlisted_spans') }}
    group by source_id, target_id
)

select
    totals.*,
    shortlist.* exclude (source_id, target_id)  -- noqa: RF02
from totals
inner join {{ ref('shortlist') }} as shortlist
    on totals.source_id = shortlist.source_id and totals.target_id = shortlist.target_id
