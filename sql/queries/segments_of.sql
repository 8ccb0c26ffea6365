-- The texts of a language pair, in the order of their files.
select
    source_text,
    target_text
from concordance('', {{ languages[0] | literal }}, {{ languages[1] | literal }})
{% if corpus %}
where corpus = {{ corpus | literal }}
{% endif %}
order by corpus, file, position, segment_id
