-- Each place where a shortlisted translation was proposed: how it is written there, and what was measured.
-- A use is clear when it is surely aligned, in a text of readable length.
-- One row per source term, target and segment.
{{ config(per='shard', temporary=True) }}

with spans as (
    select * from {{ ref('spans') }}
),

shortlist as (
    select * from {{ ref('shortlist') }}
),

texts as (
    select * from {{ ref('texts') }}
)

select
    spans.source_id,
    spans.target_id,
    spans.segment_id,
    spans.source_start_offset as source_start,
    spans.source_end_offset as source_end,
    spans.target_start_offset as target_start,
    spans.target_end_offset as target_end,
    spans.target_shape as shape,
    spans.is_listed_spelling,
    spans.chance,
    {% for measure in span_measures %}
    spans.{{ measure }},
    {% endfor %}
    {% for mark, condition in span_marks.items() %}
    {{ condition }} as {{ mark }},
    {% endfor %}
    spans.target_letter_before = '.' and spans.target_capital as opens_text,
    spans.chance // 250 * 20 - abs(length(texts.word_ids) - 14) as clarity,
    texts.word_ids[
        spans.target_first_position + 1:spans.target_first_position + length(spans.target_shape)
    ] as word_ids,
    {{ without_last_article(
        written('texts.text', 'spans.target_start_offset', 'spans.target_end_offset', 'spans.target_shape', languages),
        'spans.target_shape', 'texts.is_a', languages
    ) }} as spelling
from spans
semi join shortlist on spans.source_id = shortlist.source_id and spans.target_id = shortlist.target_id
inner join texts on xor(spans.text_number, 1) = texts.text_number
