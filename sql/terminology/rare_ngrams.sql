-- The n-grams that are too rare to be listed for their frequency, but look like terms: nouns and noun phrases that
-- stand alone, and unusual verbs and adjectives. A language gets `terms.max_rare` at most, however large its corpus.
-- One row per n-gram.
{{ config(per='pair', keep='') }}

with shaped as (
    select ngrams.*
    from {{ ref('ngrams') }} as ngrams
    inner join {{ ref('frequency_floors') }} as floors on ngrams.lang = floors.lang
    where
        ngrams.frequency < floors.min_frequency
        and (ngrams.alone > 0 or ngrams.words = 1)
        and ngrams.words <= 5
        and (
            {{ is_tag('ngrams.shape', 'adjective', 'verb', 'unknown') }}
            or {{ is_noun_phrase('ngrams.shape', 'ngrams.lang', languages) }}
        )
),

parts as (
    select
        phrase_id,
        unnest(word_ids) as word_id,
        unnest(string_split(shape, '')) as letter
    from shaped
),

judged as (
    select
        parts.phrase_id,
        count_if(words.is_passing) as passing_words,
        max(words.surprise) as surprise,
        avg(greatest(words.keyness, words.kin_keyness) + words.surprise / 6) as promise
    from parts
    inner join {{ ref('word_evidence') }} as words on parts.word_id = words.word_id
    where {{ is_content('parts.letter') }}
    group by parts.phrase_id
),

ranked as (
    select
        shaped.*,
        row_number() over (
            partition by shaped.lang
            order by
                round(
                    judged.promise + ln(shaped.frequency) - 2 * judged.passing_words - abs(length(
                        regexp_replace(shaped.shape, '[^{{ tag_classes.content }}]', '', 'g')
                    ) - 2) - if(contains(shaped.shape, 'P'), 2, 0),
                    3
                ) desc,
                shaped.phrase_id asc
        ) as place
    from shaped
    inner join judged on shaped.phrase_id = judged.phrase_id
    where judged.surprise > if(shaped.words > 1, 0, 2)
)

select * exclude (place)
from ranked
where place <= {{ settings.terms.max_rare }}
