-- The pairs of texts that were kept, as written, with composed accents.
-- One row per distinct pair of texts.
{{ config(keep='view') }}

select
    corpus,
    source_lang,
    target_lang,
    source_text,
    target_text,
    file,
    position,
    segment_id
from {{ ref('kept_pairs') }}
