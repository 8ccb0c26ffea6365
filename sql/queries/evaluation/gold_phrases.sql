-- The phrases of the corpus that each text of a gold list stands for. `gold_readings` has the rows of lemmas that
-- a text may be, the likeliest first. `main_id` is the one that it is taken for: a listed term where there is one.
-- One row per text and phrase.
with readings as (
    select * from gold_readings
    where not is_part
),

texts as (
    select distinct
        lang,
        text
    from readings
),

term_keys as (
    select * from extraction.term_keys
    where pair in {{ corpus_pairs | literal }}
),

spelled as (
    select
        texts.lang,
        texts.text,
        min_by(term_keys.phrase_id, (term_keys.priority, -term_keys.frequency, term_keys.phrase_id)) as phrase_id,
        -1 as preference
    from texts
    inner join term_keys on texts.lang = term_keys.lang and {{ text_key('texts.text') }} = term_keys.term_key
    group by texts.lang, texts.text
),

possible as (
    select * from spelled
    union all
    select
        lang,
        text,
        phrase_id,
        preference
    from readings
),

counted as (
    select
        phrase_id,
        sum(frequency) as frequency,
        max(words) as words
    from extraction.ngrams
    where pair in {{ corpus_pairs | literal }} and phrase_id in (select possible.phrase_id from possible)
    group by phrase_id
),

described as (
    select
        possible.*,
        counted.words,
        coalesce(counted.frequency, 0) as frequency,
        possible.phrase_id in (select term_keys.phrase_id from term_keys) as is_listed
    from possible
    left join counted on possible.phrase_id = counted.phrase_id
)

select distinct
    lang,
    text,
    phrase_id,
    words,
    frequency,
    is_listed,
    first(phrase_id) over (
        partition by lang, text order by is_listed desc, frequency = 0 asc, preference asc
    ) as main_id
from described
