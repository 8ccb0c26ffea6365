-- The source terms of a language pair that are translated in several ways, the domain's terms first.
-- One row per source.
select
    source,
    list(target order by share desc, target asc) as targets,
    list(share order by share desc, target asc) as shares,
    list(segments order by share desc, target asc) as segments
from inconsistencies
where source_lang = {{ source_lang | literal }} and target_lang = {{ target_lang | literal }}
group by source
{% if search %}
having bool_or({{ holds("source || chr(9) || target", search) }})
{% endif %}
order by max(termhood) desc, source asc
