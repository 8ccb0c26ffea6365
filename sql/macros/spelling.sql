{# The way a dictionary would print each phrase, chosen among the spellings that the corpus attests.
   `variants` has the `keys`, spelling, votes and lemma, and says whether a capital may come from the start of a text. #}
{% macro best_spelling(variants, keys) -%}
with cased as (
    select
        {{ keys }},
        lemma,
        votes,
        if(capital_by_position, lower(spelling[1]) || spelling[2:], spelling) as spelling
    from {{ variants }}
),

casings as (
    select
        {{ keys }},
        spelling,
        min(lemma) as lemma,
        sum(votes) as votes
    from cased
    group by {{ keys }}, spelling
),

inflections as (
    select
        {{ keys }},
        min(lemma) as lemma,
        sum(votes) as votes,
        sum(sum(votes)) over (partition by {{ keys }}) as all_votes,
        -- Headings and labels capitalise common nouns, so small letters count fivefold.
        min_by(spelling, (-votes * if(spelling = lower(spelling), 5, 1), spelling)) as spelling
    from casings
    group by {{ keys }}, lower(spelling)
)

-- The form nearest to the lemma, unless it is rare: `page break`, but `United Nations`.
select
    {{ keys }},
    min_by(spelling, (votes < 0.15 * all_votes, levenshtein(lower(spelling), lemma), -votes, spelling)) as spelling
from inflections
group by {{ keys }}
{%- endmacro %}

{# The lemmas of each phrase in `phrases`, from its `word_ids`, with spaces between them. #}
{% macro lemmas(phrases, words) -%}
with places as (
    select
        phrase_id,
        unnest(word_ids) as word_id,
        unnest(range(length(word_ids))) as place
    from {{ phrases }}
)

select
    places.phrase_id,
    array_to_string(list(words.lemma order by places.place), ' ') as lemma,
    bool_or(places.place = 0 and words.is_capitalised) as is_capitalised,
    -- Verbs and adjectives are listed under their lemma wherever the corpus has it, even if seldom.
    count(*) = 1 and bool_or(words.frequency_as_lemma > 0) as lemma_is_attested
from places
inner join {{ words }} as words on places.word_id = words.word_id
group by places.phrase_id
{%- endmacro %}

{# Whether a spelling's only capital is the one that starts a text. #}
{% macro capital_by_position(spelling, opens_text, is_capitalised) -%}
    ({{ opens_text }} and not {{ is_capitalised }} and {{ spelling }}[2:] = lower({{ spelling }}[2:]))
{%- endmacro %}
