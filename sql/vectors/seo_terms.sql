-- The terms that `pcam`, `cta` and `extended` work on, as Seo and others choose them: content words, and short
-- phrases that match a `seo` pattern and whose words attract each other.
-- One row per term.
{{ config(per='pivot') }}

select
    lang,
    phrase_id,
    term,
    words,
    frequency
from {{ ref('end_terms') }}
where
    frequency >= {{ settings.seo.min_frequency }}
    and if(
        words = 1,
        {{ is_content('shape') }},
        words <= {{ settings.seo.max_words }}
        and pmi >= {{ settings.seo.min_pmi }}
        and if(
            lang = {{ languages[0] | literal }},
            {{ matches_pattern('shape', languages[0], ['seo']) }},
            {{ matches_pattern('shape', languages[1], ['seo']) }}
        )
    )
-- Two terms that are spelled alike are one to a reader.
qualify row_number() over (partition by lang, lower(term) order by frequency desc, phrase_id asc) = 1
