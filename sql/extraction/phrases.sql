-- Every row of tokens that could be a term or a translation: it crosses no break, starts with a word or a
-- preposition, and ends with a word. `shape` is its tokens' letters; `is_a` says that its language sorts first.
-- One row per occurrence.
{{ config(per='shard', temporary=True) }}
{% set lengths = range(1, settings.terms.max_words + 1) %}

with tokens as (
    select * from {{ ref('tokens') }}
),

ahead as (
    select
        segment_id,
        position,
        start_offset,
        capital,
        letter as letter_1,
        word_id as id_1,
        end_offset as end_1,
        lang = {{ languages[0] | literal }} as is_a,
        {% for n in lengths if n > 1 %}
        lead(word_id, {{ n - 1 }}) over text as word_{{ n }},
        lead(width, {{ n - 1 }}) over text as width_{{ n }},
        lead(end_offset, {{ n - 1 }}) over text as end_{{ n }},
        {% endfor %}
        {% for n in lengths %}
        lead(letter, {{ n }}, '.') over text as letter_{{ n + 1 }},
        {% endfor %}
        lag(letter, 1, '.') over text as letter_before
    from tokens
    window text as (partition by segment_id, lang order by position)
),

rows_1 as materialized (
    select
        *,
        letter_1 as shape_1
    from ahead
    where {{ is_aligned('letter_1') }} or letter_1 = 'p'
){% for n in lengths if n > 1 %},

rows_{{ n }} as not materialized (
    select
        *,
        shape_{{ n - 1 }} || letter_{{ n }} as shape_{{ n }},
        {{ extend_id('id_%d' % (n - 1), 'word_%d' % n, 'width_%d' % n) }} as id_{{ n }}
    from rows_{{ n - 1 }}
    where letter_{{ n }} != '.'
){% endfor %}


{% for n in lengths %}
select
    segment_id,
    is_a,
    position as first_position,
    cast(position + {{ n - 1 }} as smallint) as last_position,
    id_{{ n }} as phrase_id,
    shape_{{ n }} as shape,
    letter_before,
    letter_{{ n + 1 }} as letter_after,
    capital,
    start_offset,
    end_{{ n }} as end_offset
from rows_{{ n }}
where {{ is_aligned('letter_%d' % n) }}
{% if not loop.last %}
union all
{% endif %}
{% endfor %}
