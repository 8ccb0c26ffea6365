-- The running text. Offsets count characters from 0 in the segment's text. A letter is a tag: N noun, E proper
-- noun, A adjective, V verb, G participle, R adverb, X unknown, P preposition, D determiner, O pronoun,
-- U auxiliary, C conjunction, T particle, Q number, S genitive, Y adnominal, F other function word. A small
-- letter marks glue, which the aligner skips, and a full stop a break, which no term crosses.
-- One row per token.
{{ config(per='shard', keep='table', method='all') }}

with chunk_tokens as (
    select * from {{ ref('chunk_tokens') }}
),

chunk_forms as (
    select * from {{ ref('chunk_forms') }}
),

kept_pairs as (
    select * from {{ ref('kept_pairs') }}
)

select
    kept_pairs.segment_id,
    chunk_tokens.lang,
    chunk_tokens.position,
    chunk_tokens.start_offset,
    chunk_tokens.end_offset,
    chunk_forms.word_id,
    chunk_forms.width,
    chunk_forms.letter,
    chunk_tokens.capital,
    chunk_tokens.head
from chunk_tokens
inner join kept_pairs
    on chunk_tokens.chunk_id = kept_pairs.chunk_id and chunk_tokens.row_in_chunk = kept_pairs.row_in_chunk
inner join chunk_forms
    on
        chunk_tokens.chunk_id = chunk_forms.chunk_id
        and chunk_tokens.lang = chunk_forms.lang
        and chunk_tokens.form_number = chunk_forms.form_number
