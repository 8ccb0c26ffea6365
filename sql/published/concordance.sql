-- The segments whose text in the first language holds the given text, case aside.
-- One row per segment.
{{ config(keep='macro', parameters=['text', 'from_lang', 'to_lang']) }}

with turned as (
    select
        case when source_lang = from_lang then source_text else target_text end as source_text,
        case when source_lang = from_lang then target_text else source_text end as target_text,
        corpus,
        file,
        position,
        segment_id
    from {{ ref('kept_pairs') }}
    where pair = {{ pair_name('from_lang', 'to_lang') }}
)

select * from turned
where contains(replace(lower(source_text), '’', ''''), replace(lower(nfc_normalize(text)), '’', ''''))
order by corpus, file, position, segment_id
