-- Each pair of a head and a modifier gives two contexts: one word stays as the anchor, and the other fills a slot.
-- So `nuclear fuel` is `fuel` in `nuclear [NOUN]`, and `nuclear` in `[ADJ] fuel`.
-- One row per occurrence of a context.
{{ config(per='shard', temporary=True) }}

with word_pairs as (
    select * from {{ ref('word_pairs') }}
),

sides as (
    {% for anchor, filler in [('first', 'second'), ('second', 'first')] %}
    select
        segment_id,
        is_a,
        phrase_id,
        link_id,
        {{ anchor }}_id as anchor_id,
        {{ filler }}_id as word_id,
        {{ filler }}_tag as slot,
        {{ 'true' if filler == 'first' else 'false' }} as slot_is_first
    from word_pairs
    {{ 'union all' if not loop.last }}
    {% endfor %}
)

select
    *,
    xor(
        {{ extend_id('anchor_id', 'coalesce(link_id, 0)', 1) }},
        if(slot = 'NOUN', 1, 2) + if(slot_is_first, 4, 0)
    ) as context_id
from sides
