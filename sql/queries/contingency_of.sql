-- The contingency table of a term of two or three words, in the language pair that has it most often.
-- One row per cell. In a cell's name, 1 is "this word here" and 2 "another word".
{% set cells = {
    'bigram': ['11', '12', '21', '22'],
    'trigram': ['111', '112', '121', '122', '211', '212', '221', '222'],
} %}
with sought as (
    select
        pair,
        phrase_id,
        word_ids
    from extraction.term_list
    where lang = {{ lang | literal }} and term_key = {{ text_key(term | literal) }}
    order by frequency desc, pair asc
    limit 1
),

term_words as (
    select list(words.lemma order by places.place) as lemmas
    from sought
    cross join unnest(sought.word_ids) with ordinality as places (word_id, place)
    inner join corpus.words as words on places.word_id = words.word_id and sought.pair = words.pair
),

cells as (
    {% for size, names in cells.items() %}
    {{ 'union all' if not loop.first }}
    select
        unnest({{ names | literal }}) as cell,
        unnest([n{{ names | join(', n') }}]) as observed
    from extraction.{{ size }}_contingency
    semi join sought using (pair, phrase_id)
    {% endfor %}
),

shares as (
    select
        *,
        {% for place in (1, 2, 3) %}
        sum(observed) over (partition by cell[{{ place }}]) / sum(observed) over () as share_{{ place }},
        {% endfor %}
        sum(observed) over () as total
    from cells
)

select
    shares.cell,
    term_words.lemmas,
    shares.observed,
    -- What the count would be if the words were independent. A bigram's third share is 1.
    round(shares.total * shares.share_1 * shares.share_2 * shares.share_3, 4) as expected
from shares
cross join term_words
order by shares.cell
