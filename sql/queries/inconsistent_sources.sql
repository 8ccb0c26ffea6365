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
having
    true
    {% if search %}
    and bool_or({{ holds("source || chr(9) || target", search) }})
    {% endif %}
    {% if unsettled %}
    and not bool_and((source, target) in (
        select (lexicon.source, lexicon.target) from lexicon
        where lexicon.target_lang = {{ target_lang | literal }} and lexicon.status = 'accepted'
    ))
    {% endif %}
order by {{ 'max(term_chance) desc nulls last,' if has_term_chances }} max(termhood) desc, source asc
