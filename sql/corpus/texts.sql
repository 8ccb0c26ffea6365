-- Each side of each segment, with its words in order.
-- One row per segment and language.
{{ config(per='shard', temporary=True) }}

with kept_pairs as (
    select * from {{ ref('kept_pairs') }}
),

tokens as (
    select * from {{ ref('tokens') }}
),

lemmatised as (
    select
        segment_id,
        lang,
        list(word_id order by position) as word_ids
    from tokens
    group by segment_id, lang
)

select
    lemmatised.segment_id,
    lemmatised.word_ids,
    lemmatised.lang = {{ languages[0] | literal }} as is_a,
    if(lemmatised.lang = kept_pairs.source_lang, kept_pairs.source_text, kept_pairs.target_text) as text
from lemmatised
inner join kept_pairs on lemmatised.segment_id = kept_pairs.segment_id
