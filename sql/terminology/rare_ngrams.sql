-- The n-grams that are too rare to be listed for their frequency, but look like terms: nouns and noun phrases that
-- stand alone, and unusual verbs and adjectives. A language gets `terms.max_rare` at most, however large its corpus.
-- One row per n-gram.
{{ config(per='pair', keep='') }}

with shaped as (
    select
        ngrams.*,
        floors.room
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
        count(*) as content_words,
        bool_or(words.is_passing) as has_passing_word,
        max(words.surprise) as most_surprise,
        avg(least(words.surprise, 8)) as surprise
    from parts
    inner join {{ ref('word_evidence') }} as words on parts.word_id = words.word_id
    where {{ is_content('parts.letter') }}
    group by parts.phrase_id
),

-- A rough forecast of `term_chance`, from what is known before the text is read again.
forecast as (
    select
        shaped.*,
        round(
            0.3 * judged.surprise + ln(shaped.frequency) - greatest(judged.content_words - 2, 0)
            - 1.5 * cast(judged.has_passing_word as integer)
            - 1.5 * cast(regexp_matches(shaped.shape, '[GV]|^E+$') as integer)
            - 3 * cast(contains(shaped.shape, 'P') as integer)
            - if(contains(shaped.shape, 'p') and not {{ is_head_first_row('shaped.lang', languages) }}, 2, 0),
            3
        ) as promise
    from shaped
    inner join judged on shaped.phrase_id = judged.phrase_id
    where judged.most_surprise > if(shaped.words > 1, 0, 2)
)

select phrase_id
from forecast
qualify
    row_number() over (partition by lang order by promise desc, phrase_id asc)
    <= least({{ settings.terms.max_rare }}, room)
