-- How often each noun of a shard follows an article that shows its gender, where adjectives must agree with it.
-- One row per noun and gender.
{{ config(per='shard') }}

with texts as (
    select * from {{ ref('texts') }}
),

phrases as (
    {% for lang in languages %}
    {% set articles = language(lang).pairs('gender_articles') %}
    {{ 'union all' if not loop.first }}
    select
        {{ lang | literal }} as lang,
        cast({{ articles | list | literal }} as varchar[]) as articles,
        cast({{ articles.values() | list | literal }} as varchar[]) as genders,
        unnest(regexp_extract_all(text, {{ article_and_noun_pattern(lang) | literal }}, 1)) as phrase
    from texts
    where is_a = {{ loop.first | literal }} and {{ (articles | length > 0) | literal }}
    {% endfor %}
)

select
    lang,
    lower(split_part(phrase, ' ', -1)) as noun,
    genders[list_position(articles, lower(split_part(phrase, ' ', 1)))] as gender,
    count(*) as occurrences
from phrases
group by all
