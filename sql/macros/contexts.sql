{# Rows are grouped faster by this than by a text. #}
{% set expression_kind = "enum('word', 'multiword', 'context')" %}

{# Whether a language's patterns take a noun, a particle and a noun for a noun phrase. Those of `seo` are such too. #}
{% macro particles_join_nouns(lang, languages) -%}
    if(
        {{ lang }} = {{ languages[0] | literal }},
        {{ matches_pattern("'NtN'", languages[0], ['noun', 'seo']) }},
        {{ matches_pattern("'NtN'", languages[1], ['noun', 'seo']) }}
    )
{%- endmacro %}

{# Whether two frequencies are near enough for their Dice to reach a threshold: at best, all of the rarer is shared. #}
{% macro dice_can_reach(first, second, threshold) -%}
    {%- set ratio = (threshold / (2 - threshold) - 0.00001) | round(6) -%}
    {{ second }} between {{ first }} * {{ ratio }} and {{ first }} / {{ ratio }}
{%- endmacro %}

{# The rows of `pairs`, which holds both directions, whose two sides are each other's only best. A tie links nothing. #}
{% macro one_to_one(pairs, strength) -%}
with favourites as (
    select * from {{ pairs }}
    qualify count(*) over (partition by source_id order by {{ strength }} desc) = 1
)

select favourites.*
from favourites
semi join favourites as returned
    on favourites.source_id = returned.target_id and favourites.target_id = returned.source_id
{%- endmacro %}

{# The rows of `pairs` of which neither side is in `links`. #}
{% macro without_linked(pairs, links) -%}
select {{ pairs }}.*
from {{ pairs }}
anti join {{ links }} as linked_sources on {{ pairs }}.source_id = linked_sources.source_id
anti join {{ links }} as linked_targets on {{ pairs }}.target_id = linked_targets.source_id
{%- endmacro %}
