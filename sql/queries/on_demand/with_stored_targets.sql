-- A pivot table's rows for the phrases asked about, and its published rows for the target language.
-- With `with_words`, also those for the phrases' own words, which the CTA score needs.
select * from {{ run(table) }}
union all by name
select stored.* exclude (pair)
from {{ stored }} as stored
where
    stored.lang = {{ target_lang | literal }}
    {% if with_words %}
    or stored.phrase_id in (
        select constituents.word_id from {{ run('constituents') }} as constituents
        except
        select asked.phrase_id from {{ ref('end_terms') }} as asked
    )
    {% endif %}
