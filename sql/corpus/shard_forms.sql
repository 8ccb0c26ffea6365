-- How often each form is seen in a shard.
-- One row per chunk, form and reading of it.
{{ config(per='shard') }}

with chunk_tokens as (
    select * from {{ ref('chunk_tokens') }}
),

chunk_forms as (
    select * from {{ ref('chunk_forms') }}
),

kept_pairs as (
    select * from {{ ref('kept_pairs') }}
),

counted as (
    select
        chunk_tokens.chunk_id,
        chunk_tokens.lang,
        chunk_tokens.form_number,
        count(*) as frequency,
        count(*) filter (where chunk_tokens.position > 0) as inside,
        count(*) filter (where chunk_tokens.position > 0 and chunk_tokens.capital) as capitalised_inside
    from chunk_tokens
    semi join kept_pairs
        on chunk_tokens.chunk_id = kept_pairs.chunk_id and chunk_tokens.row_in_chunk = kept_pairs.row_in_chunk
    group by chunk_tokens.chunk_id, chunk_tokens.lang, chunk_tokens.form_number
)

select
    counted.lang,
    chunk_forms.form,
    chunk_forms.lemma,
    chunk_forms.stem,
    chunk_forms.letter,
    chunk_forms.word_id,
    counted.frequency,
    counted.inside,
    counted.capitalised_inside
from counted
inner join chunk_forms
    on
        counted.chunk_id = chunk_forms.chunk_id
        and counted.lang = chunk_forms.lang
        and counted.form_number = chunk_forms.form_number
