-- Step 4 begins: each addition as the MT engine translates it, or else word by word. Words become their
-- likeliest stems, and are tried both in the source's order and in the reverse.
-- One row per addition and translation.
--   translator: The engine (google, libretranslate or command), or `word by word`.
--   translation: In small letters; word by word, the stems of content words, unspaced.
{{ config(per='pair', keep='') }}

with additions as (
    select sources.*
    from {{ ref('hybrid_sources') }} as sources
    semi join {{ ref('hybrid_additions') }} as added on sources.phrase_id = added.phrase_id
),

translation_table as (
    select * from {{ ref('translation_table') }}
),

dictionary as (
    {% for source, target in ('ab', 'ba') %}
    {{ 'union all' if not loop.first }}
    select
        lang_{{ source }} as lang,
        stem_{{ source }} as stem,
        min_by(stem_{{ target }}, (-links, stem_{{ target }})) as translation
    from translation_table
    group by lang_{{ source }}, stem_{{ source }}
    {% endfor %}
),

stems as (
    {{ content_stems('additions', ref('words')) }}
),

word_by_word as (
    select
        stems.phrase_id,
        list(dictionary.translation order by stems.place) as words
    from stems
    left join dictionary on stems.lang = dictionary.lang and stems.stem = dictionary.stem
    group by stems.phrase_id
    having count(dictionary.translation) = count(*)
)

select distinct
    word_by_word.phrase_id as source_id,
    'word by word' as translator,
    unnest([array_to_string(words, ''), array_to_string(list_reverse(words), '')]) as translation
from word_by_word
{% if settings.hybrid.engine %}
anti join {{ ref('engine_translations') }} as by_engine on word_by_word.phrase_id = by_engine.phrase_id
union all
select
    phrase_id as source_id,
    {{ settings.hybrid.engine | literal }} as translator,
    {{ text_key('translation') }} as translation
from {{ ref('engine_translations') }}
{% endif %}
