{# Whether a row's language, one of two, has an inflector that makes dictionary forms. #}
{% macro builds_forms(lang, languages) -%}
    if(
        {{ lang }} = {{ languages[0] | literal }},
        {{ language(languages[0]).builds_forms | literal }},
        {{ language(languages[1]).builds_forms | literal }}
    )
{%- endmacro %}

{# Whether it has none though its words may inflect, so that the least inflected attested form must serve. #}
{% macro prints_plainest_form(lang, languages) -%}
    if(
        {{ lang }} = {{ languages[0] | literal }},
        {{ (not language(languages[0]).builds_forms and not is_unspaced(languages[0])) | literal }},
        {{ (not language(languages[1]).builds_forms and not is_unspaced(languages[1])) | literal }}
    )
{%- endmacro %}

{# In such a language, a word is printed as its lemma if the corpus has that, or if a dictionary gave it by taking an
   ending off the plainest spelling. #}
{% macro lemma_is_plainer(phrase, plainest, languages) -%}
    (
        length({{ phrase }}.shape) = 1 and lower({{ plainest }}) != {{ phrase }}.lemma
        and ({{ phrase }}.has_bare_form or (
            {{ plainest }} = lower({{ plainest }}) and length({{ phrase }}.lemma) <= length({{ plainest }})
            and {{ phrase }}.lang in (
                {%- for lang in languages if not language(lang).builds_forms and has_dictionary(lang) -%}
                {{ lang | literal }}, {% endfor -%}
            '')
        ))
    )
{%- endmacro %}

{# A shape that does not tell names from nouns, or participles from adjectives. #}
{% macro broad_shape(shape) -%}
    translate({{ shape }}, 'EG', 'NA')
{%- endmacro %}

{# The rows of `variants` with their singular and plural. A head is plural here if the corpus has it often, and next
   to never in the singular. #}
{% macro with_headwords(variants, headwords, forms) -%}
with noun_counts as materialized (
    select lang, form, sum(frequency) as frequency
    from {{ forms }}
    where {{ is_tag('letter', 'noun') }}
    group by lang, form
)

select
    variants.*,
    headwords.number,
    headwords.singular,
    headwords.plural,
    headwords.is_name,
    headwords.head_is_usually_singular,
    singulars.form is not null as head_is_ever_singular,
    coalesce(plurals.frequency > 5 + 30 * coalesce(singulars.frequency, 0), false) as head_is_plural_here
from {{ variants }} as variants
inner join {{ headwords }} as headwords using (lang, spelling, lemma, shape)
left join noun_counts as singulars on headwords.lang = singulars.lang and headwords.head_singular = singulars.form
left join noun_counts as plurals on headwords.lang = plurals.lang and headwords.head_plural = plurals.form
{%- endmacro %}

{% macro uses_in(number, weight) -%}
    sum(if(number = '{{ number }}', {{ weight }}, 0))
{%- endmacro %}

{# Over a phrase's variants: whether it is next to never singular, and that is no accident. It is none if:
   - its head is plural here, and not usually singular in everyday language: `données`, but not `degrees`;
   - it is a name;
   - it has several words and five telling uses in the plural, or three if its head is never singular either. #}
{% macro lives_in_plural(weight, telling_uses) -%}
    (
        {{ uses_in('plural', weight) }} > 20 * {{ uses_in('singular', weight) }}
        and (
            bool_or(head_is_plural_here and not head_is_usually_singular)
            or bool_or(is_name and (length(shape) > 1 or not head_is_usually_singular))
            or (
                bool_or(length(shape) > 1)
                and {{ uses_in('plural', telling_uses) }} >= if(bool_or(head_is_ever_singular), 5, 3)
            )
        )
    )
{%- endmacro %}

{# For each key, the form that most `votes` lead to in the wanted number. A form that is written just so counts
   tenfold against one that was built, and one in small letters fivefold, since labels capitalise common nouns.
   An indefinite article counts against a form: `fin de page` is the term, and `fin d'une page` a use of it.
   A last word that is not inflected counts double: `largeur de colonne`, not `largeur des colonnes`. #}
{% macro likeliest_form(candidates, key, languages) -%}
select
    {{ key }},
    bool_or(is_plural) as is_plural,
    max_by(form, {{ ranking_key('votes', 'form') }}) as spelling
from (
    select
        {{ key }},
        is_plural,
        if(is_plural, plural, singular) as form,
        sum(
            votes * if(lower(form) = lower(spelling), 10, if(number = 'plural', 1, 3)) * if(form = lower(form), 5, 1)
            * if(regexp_matches(form, {{ indefinite_article_pattern(languages) | literal }}), 1, 10)
            * if(ends_with(lower(form), split_part(lemma, ' ', -1)), 2, 1)
        ) as votes
    from {{ candidates }}
    where form is not null
    group by {{ key }}, is_plural, form
) as forms
group by {{ key }}
{%- endmacro %}
