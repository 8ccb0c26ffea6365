-- The word alignment of step 1: the imported one where a segment has it, else each word's likeliest link.
-- Links to articles and other glue are set aside, as the warehouse's own aligner makes none.
-- One row per link; `a` is the language that sorts first.
{{ config(per='shard', temporary=True) }}

with own as (
    select
        segment_id,
        position_a,
        position_b
    from {{ ref('links') }}
    where greatest(a_picks, b_picks) >= 50
){% if settings.alignments %},

imported_links as (
    select * from {{ ref('imported_links') }}
),

words as (
    select * from {{ ref('tokens') }}
    where {{ is_aligned('letter') }}
)

select distinct
    imported_links.segment_id,
    words_a.position as position_a,
    words_b.position as position_b
from imported_links
{% for side in 'ab' %}
inner join words as words_{{ side }}
    on
        imported_links.segment_id = words_{{ side }}.segment_id
        and words_{{ side }}.lang = {{ languages[loop.index0] | literal }}
        and imported_links.start_{{ side }} < words_{{ side }}.end_offset
        and imported_links.end_{{ side }} > words_{{ side }}.start_offset
{% endfor %}
union all
select own.*
from own
anti join imported_links on own.segment_id = imported_links.segment_id
{% else %}


select * from own
{% endif %}
