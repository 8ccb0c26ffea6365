{# The place of a phrase's head: its first noun, or else the last one before any preposition. #}
{% macro head_position(shape, lang, languages) -%}
    coalesce(nullif(length(if(
        {{ trait('head_first', lang, languages) }},
        regexp_extract({{ shape }}, '^[^{{ tag_classes.noun }}]*[{{ tag_classes.noun }}]'),
        regexp_extract({{ shape }}, '^[^Pp]*[{{ tag_classes.noun }}]')
    )), 0), length({{ shape }}))
{%- endmacro %}

{# Whether a row's language puts the head first and links nouns with a preposition, as in `saut de page`. #}
{% macro is_head_first_row(lang, languages) -%}
    ({{ trait('head_first', lang, languages) }} and {{ trait('compound_links', lang, languages) }} = '')
{%- endmacro %}

{# A short word with two capitals or more, such as GUI, CO2, R&D or mRNA. #}
{% macro is_abbreviation(text) -%}
    (
        regexp_full_match({{ text }}, '[\p{L}\d&/.-]{2,10}')
        and regexp_matches({{ text }}, '\p{Lu}.*[\p{Lu}\d]')
        and not regexp_matches({{ text }}, '\p{Ll}{4}')
    )
{%- endmacro %}

{# 2 if an abbreviation's letters are the initials of a phrase, with or without its short words; 1 if the phrase
   starts with the first and holds the others in order, with few words to spare; else 0. #}
{% macro abbreviation_fit(abbreviation, phrase) -%}
    {%- set letters = "lower(strip_accents(regexp_replace(%s, '[^\\pL]|s$', '', 'g')))" % abbreviation -%}
    {%- set plain = 'lower(strip_accents(%s))' % phrase -%}
    {%- set long_words = "regexp_replace(%s, '(^|\\PL)\\pL{1,3}(\\PL+\\pL{1,3})*\\PL', ' ', 'g')" % plain -%}
    case
        when {{ letters }} in ({{ _initials(plain) }}, {{ _initials(long_words) }}) then 2
        when
            {{ plain }} like regexp_replace({{ letters }}, '(.)', '\1%', 'g')
            and length({{ _initials(long_words) }}) <= length({{ letters }})
            and length({{ phrase }}) > 4 * length({{ letters }})
            then 1
        else 0
    end
{%- endmacro %}

{% macro _initials(text) -%}
    regexp_replace({{ text }}, '\PL*(\pL)\pL*\PL*', '\1', 'g')
{%- endmacro %}

{# What a term may have in common with one that was reviewed: each word, its head, its shape, how it starts and
   ends, and bands of its measures. #}
{% macro term_traits(evidence) -%}
    {%- set is_word = 'length(%s.shape) = 1' % evidence -%}
    list_distinct(
        [hash(word_id) for word_id in {{ evidence }}.word_ids]
        || [hash({{ evidence }}.word_ids[{{ evidence }}.head_position], 'head')]
        || [
            hash({{ evidence }}.lang, trait) for trait in [
                'shape ' || {{ evidence }}.shape,
                'start ' || left(lower({{ evidence }}.term), 5),
                'end ' || right(lower({{ evidence }}.term), 4),
                'capital ' || ({{ evidence }}.term != lower({{ evidence }}.term)),
                {% for name, band in {
                    'frequency': 'least(floor(log2(%s.frequency)), 5)',
                    'zipf': 'round(%s.head_zipf)',
                    'surprise': 'floor(%s.least_surprise / 2)',
                    'keyness': 'round(%s.most_keyness)',
                    'kin': 'round(%s.kin_keyness)',
                    'burstiness': 'round(3 * %s.head_burstiness)',
                }.items() %}
                concat('{{ name }} ', {{ is_word }}, {{ band % evidence }}){{ ',' if not loop.last }}
                {% endfor %}
            ]
        ]
    )
{%- endmacro %}

{# The `terms` (phrase_id, lang, strength, traits) with what the `labels` (phrase_id, is_term) teach.
   Each trait gets a weight from how far the model was wrong on the labelled terms that have it, in a few rounds of
   a logistic regression. A trait that few of them have gets little. The lessons are then centred, so that they
   reorder the terms and do not lift them all when only accepted ones are known. #}
{% macro taught(terms, labels, rounds=3) -%}
with labelled_0 as materialized (
    select terms.phrase_id, terms.strength, terms.traits, labels.is_term
    from {{ terms }} as terms
    inner join {{ labels }} as labels on terms.phrase_id = labels.phrase_id
),

{% for round in range(rounds) %}
errors_{{ round }} as materialized (
    select
        phrase_id,
        strength,
        is_term,
        unnest(traits) as trait,
        {{ sigmoid('strength') }} as chance
    from labelled_{{ round }}
),

steps_{{ round }} as materialized (
    select
        trait,
        cast(
            sum(cast(cast(is_term as integer) - chance as decimal(9, 6)))
            / (2 + 8 * sum(cast(chance * (1 - chance) as decimal(9, 6)))) as decimal(9, 4)
        ) as weight
    from errors_{{ round }}
    group by trait
),

{% if not loop.last %}
labelled_{{ round + 1 }} as materialized (
    select phrase_id, is_term, any_value(strength) + sum(weight) as strength, list(trait) as traits
    from errors_{{ round }}
    inner join steps_{{ round }} using (trait)
    group by phrase_id, is_term
),
{% endif %}
{% endfor %}

trait_weights as (
    select trait, sum(weight) as weight
    from ({% for round in range(rounds) %}{{ ' union all ' if not loop.first }}from steps_{{ round }}{% endfor %})
    group by trait
),

lessons as (
    select phrase_id, sum(weight) as lesson
    from (select phrase_id, unnest(traits) as trait from {{ terms }}) as traits
    inner join trait_weights using (trait)
    group by phrase_id
),

centred as (
    select
        terms.phrase_id,
        terms.strength,
        round(coalesce(lessons.lesson, 0) - coalesce(
            avg(coalesce(lessons.lesson, 0)) filter (where terms.strength > -1) over (partition by terms.lang), 0
        ), 3) as lesson
    from {{ terms }} as terms
    left join lessons on terms.phrase_id = lessons.phrase_id
)

select
    centred.phrase_id,
    coalesce(
        cast(labels.is_term as double), round({{ sigmoid('centred.strength + centred.lesson') }}, 4)
    ) as term_chance,
    centred.lesson
from centred
left join {{ labels }} as labels on centred.phrase_id = labels.phrase_id
{%- endmacro %}
