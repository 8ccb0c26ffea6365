-- The segments that hold a text, and perhaps another across from it. With `most`, the scan stops once it has enough.
with turned as (
    select
        if(source_lang = {{ lang | literal }}, source_text, target_text) as text,
        if(source_lang = {{ lang | literal }}, target_text, source_text) as translation,
        corpus,
        file,
        position
    from corpus.kept_pairs
    where pair in {{ pairs | literal }}
)

select * from turned
where
    regexp_matches(text, {{ expression | literal }}, 'i')
    {% if across %}
    and regexp_matches(translation, {{ across | literal }}, 'i')
    {% endif %}
{% if most is none %}
order by corpus, file, position, text, translation
{% else %}
limit {{ most }}
{% endif %}
