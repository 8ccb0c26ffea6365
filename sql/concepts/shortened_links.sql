-- The abbreviations that the text defines for the terms of each link. A borrowed one counts where the partner term
-- spells it out.
-- One row per link, term and abbreviation.
{{ config(keep='table') }}

{% if built('abbreviations') %}
select
    link_ends.link_id,
    link_ends.phrase_id,
    abbreviations.abbreviation_id,
    abbreviations.abbreviation,
    abbreviations.definitions
from {{ ref('link_ends') }} as link_ends
inner join {{ ref('abbreviations') }} as abbreviations
    on link_ends.pair = abbreviations.pair and link_ends.phrase_id = abbreviations.phrase_id
qualify bool_or(not abbreviations.is_borrowed) over (partition by link_ends.link_id, abbreviations.abbreviation)
{% else %}
{{ no_rows({
    'link_id': 'ubigint', 'phrase_id': 'bigint', 'abbreviation_id': 'bigint', 'abbreviation': 'varchar',
    'definitions': 'bigint',
}) }}
{% endif %}
