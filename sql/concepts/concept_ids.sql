-- The concept of each link. A concept keeps the id that its links had in the last published file, which the refresh
-- gives as `earlier_concept_ids`. A new one takes its id from the words of its most used link.
-- One row per link.
{{ config(unique=['link_id']) }}

with recursive same_concept as (
    select * from {{ ref('same_concept') }}
),

concept_links as (
    select * from {{ ref('concept_links') }}
),

-- Each link passes its id on to the links that it reaches; the lowest id names their group.
reached (link_id, group_id) as (
    select
        link_id,
        link_id as group_id
    from concept_links
    union
    select
        same_concept.other_link_id as link_id,
        reached.group_id
    from reached
    inner join same_concept on reached.link_id = same_concept.link_id
    where reached.group_id < same_concept.other_link_id
),

grouped as (
    select
        concept_links.link_id,
        {{ link_key('concept_links') }} as link_key,
        concept_links.uses,
        min(reached.group_id) as group_id
    from concept_links
    inner join reached on concept_links.link_id = reached.link_id
    group by all
),

-- A link is known again by its lemmas or, if those have changed, by its spelling.
known as (
    {% for column in ['link_id', 'link_key'] %}
    select
        grouped.group_id,
        earlier.concept_id,
        earlier.uses
    from grouped
    inner join earlier_concept_ids as earlier on grouped.{{ column }} = earlier.{{ column }}
    {{ 'union' if loop.first }}
    {% endfor %}
),

-- Where a concept has split, its most used link takes the id along; where two have merged, the more used id stays.
heirs as (
    select * from known
    qualify row_number() over (partition by concept_id order by uses desc, group_id asc) = 1
),

groups as (
    select
        grouped.group_id,
        min_by(heirs.concept_id, (-heirs.uses, heirs.concept_id)) as inherited_id,
        'c' || left(md5(min_by(grouped.link_key, (-grouped.uses, grouped.link_key))), 10) as own_id
    from grouped
    left join heirs on grouped.group_id = heirs.group_id
    group by grouped.group_id
),

named as (
    select
        group_id,
        coalesce(inherited_id, own_id) as wanted_id,
        row_number() over (partition by wanted_id order by inherited_id asc nulls last, group_id asc) as claim
    from groups
)

select
    grouped.link_id,
    grouped.link_key,
    grouped.uses,
    if(named.claim = 1, named.wanted_id, 'c' || left(md5(named.wanted_id || named.group_id), 10)) as concept_id
from grouped
inner join named on grouped.group_id = named.group_id
