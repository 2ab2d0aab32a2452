"""The closed word classes of Italian and English. Railway words are data, in the ontology."""


def _words(text: str) -> frozenset[str]:
    return frozenset(text.split())


ARTICLES = _words("il lo la i gli le l un uno una the a an my our mio mia miei mie nostro nostra")
OF = _words("di d del dello della dei degli delle dell")
CONJUNCTIONS = _words("e ed and")
PAIRING = _words("tra fra between both")
"""Words whose "and" joins two things and not two clauses."""
DISJUNCTIONS = _words("o od oppure or")

PREPOSITIONS = OF | _words("""
    ad al allo alla ai agli alle all da dal dallo dalla dai dagli dalle dall in nel nello nella nei negli nelle nell
    con col coi sul sullo sulla sui sugli sulle sull per tra fra presso of to at by for from with into onto as
""")
LINKING = ARTICLES | PREPOSITIONS | CONJUNCTIONS | DISJUNCTIONS

GLUE = LINKING | _words("""
    io tu lui lei noi voi loro mi ti si ci vi ce ne me te se li c m s n v gliela glielo che cui
    suo sua suoi sue tuo tua questo questa questi queste quest quello quella quelli quelle quel quei quell
    sono sei siamo siete era ero erano sia siano sara essere essendo stato stata stati state sta sto stanno stiamo
    ho hai ha abbiamo avete hanno avevo aveva avevano abbia avere aver avuto viene vengono venga
    posso puoi puo possiamo possono possa potere devo devi deve dobbiamo devono debba dovrei dovrebbe
    voglio vuole vogliono vorrei volevo riesco riesce riescono riusciamo riuscito
    piu ancora gia affatto anche pure ora adesso poi qui qua appena ormai sempre invece
    you he she it we they him her us them its his their your this that these those which there here
    is am are was were be been being do does did have has had having got get gets getting
    can could will would shall should must may might want wants
    yet still already even also now just then currently anymore longer any
""")

NEGATORS = _words("""
    non senza nessun nessuno nessuna niente mai neanche nemmeno neppure impossibile impossibilita
    manca mancano mancata mancato mancate mancati mancanza mancando manchi mancante mancanti
    privo priva privi prive sprovvisto sprovvista sprovvisti sprovviste assenza assente assenti
    no not never without nor neither unable missing absent lack lacks lacking none
""")
ABSENCES = _words("manca mancano mancante mancanti assente assenti missing absent lacking no none")
"""Negators that, with nothing after them, speak of what came before: "il consenso manca"."""
WITHOUT = _words("senza without")
NOBODY = _words("nessuno niente")
ANSWERING_NO = NOBODY | _words("no none")
TRAILING_ABSENCES = _words("mancante mancanti assente assenti absent")
FAILING = _words("fail fails failed failing refuse refuses")
"""Negators before an infinitive: "fails to close"."""
EXISTING = _words("""
    esiste esistono esistente presente presenti previsto prevista previsti previste installato installata disponibile
    exist exists present fitted provided installed available
""")
CARRYING = EXISTING | _words("""
    arriva arrivano arrivato arrivata arrivati perviene pervengono pervenuto pervenuta ricevo ricevuto riceve
    munito munita muniti munite dotato dotata dotati dotate attrezzato attrezzata attrezzati attrezzate
    suonato scattato risulta risultano alcun alcuna alcuno receive received receiving equipped
""")
"""Verbs that hand their negation on to their object: "non arriva il consenso"."""
QUANTIFIERS = _words("ogni tutti tutte unico every each")
"""They hand a negation on too: "non tutte le chiavi sono bloccate"."""
PROVING = _words("risulta risultano")
"""Those that do so across a preposition too: "non risulta in controllo"."""
EMPHATIC = _words("proprio davvero veramente really actually")
KNOWING = _words("""
    so sappiamo sa ricordo capisco vedo sicuro sicura certo chiaro scritto detto indicato specificato sapere dice
    know sure remember tell see say said idea clear written stated
""")
FINDING_OUT = _words(
    "verificare controllare accertare accertarmi capire capisco sapere so know chiedere check verify wondering"
)
MODALS = _words("deve devono dev puo possono must should can")
FUNCTIONING = _words("funziona funzionano va vanno")
PAST = _words("era erano avevo avevamo was were had")
HEDGES = _words("forse dovrebbe dovrebbero spero speriamo maybe perhaps hope hopefully")
WHETHER = _words("se whether if")
CLAUSE_STARTS = _words("ma pero mentre bensi perche quindi but however whereas while because though although")
CONTRASTING = DISJUNCTIONS | _words("come like than unlike rispetto invece anziche instead")
COMPARING = _words("differenza differenze differisce cambia confronto difference differ differs versus vs compare")

ASKING_MEANING = _words(
    "significa significato significano intende cos dire indica mean means meaning definition definizione"
)
ASKING_ACTION = _words("""
    faccio facciamo fare devo dobbiamo posso possiamo comporto regolo procedo procedura chi
    should must may can who procedure
""")

LABELLING = _words("""
    tipo type lettera lettere letter rango rank categoria category colonna column punto caso ridotta tabella
""")
"""Words after which a lone "a" is a name."""
LABELLED_FEMININE = _words("luminosa accesa spenta fissa lampeggiante")
LABELLED = LABELLED_FEMININE | _words("luminoso lit alarm")
LOOSELY_LABELLING = _words("allarme alarm steady flashing luminous")
NOT_AFTER_A_LABEL = _words("un una uno distanza semibarriere barriere via mano causa")
ACRONYM_HOMOGRAPHS = _words("ai am vi")
"""Glue, unless written in capitals or after an elided article."""

NUMBERS = {
    word: number
    for number, words in {
        1: "uno one", 2: "due two", 3: "tre three", 4: "quattro four", 5: "cinque five", 6: "six", 7: "sette seven",
        8: "otto eight", 9: "nove nine", 10: "dieci ten", 12: "dodici twelve", 15: "quindici fifteen",
        20: "venti twenty", 25: "venticinque", 30: "trenta thirty", 40: "quaranta forty", 50: "cinquanta fifty",
        60: "sessanta sixty", 80: "ottanta eighty", 90: "novanta ninety", 100: "cento hundred", 200: "duecento",
        1000: "mille", 2000: "duemila", 3000: "tremila",
    }.items()
    for word in words.split()
}  # fmt: skip
DOUBLE = _words("doppio doppia double entrambi entrambe both")

UNITS: dict[str, tuple[str, float]] = {
    word: measure
    for measure, words in {
        ("km/h", 1.0): "kmh",
        ("m", 1.0): "m mt metro metri metre metres meter meters",
        ("m", 1000.0): "km chilometro chilometri kilometre kilometres kilometer kilometers",
        ("m", 0.01): "cm centimetri centimetres centimeters",
        ("min", 1.0): "min minuto minuti minute minutes mins",
        ("s", 1.0): "sec secondi second seconds",
        ("h", 1.0): "h ore hour hours",
        ("‰", 1.0): "permille",
        ("‰", 10.0): "percento",
        ("kV", 1.0): "kv kilovolt chilovolt",
        ("kV", 0.001): "v volt volts",
        ("t", 1.0): "tonnellate tonnes tons",
    }.items()
    for word in words.split()
}

PLAUSIBLE = {"km/h": (4, 400), "‰": (0, 100), "min": (0, 600), "count": (0, 100)}
"""What a number with no unit can be. Anything else is a train's number, a year or a count."""

MORE_THAN = _words("oltre sopra superiore superiori maggiore piu supera over above more exceeds exceeding beyond")
LESS_THAN = _words("sotto inferiore inferiori minore meno below under less")
UP_TO = _words("fino entro within")
AT_LEAST = _words("almeno least")
COMPARATORS = MORE_THAN | LESS_THAN | UP_TO | AT_LEAST | _words("than circa about around")

ITALIAN_MARKS = _words("""
    il lo la gli le un una di del della dei che non con per sono e ed al alla sul sulla nel cosa come devo posso si
    quando quale quanto quanti dove chi da ho ha mi ma se senza
""")
ENGLISH_MARKS = _words("""
    the of to is are what how do does and with not at on my should when which where who can it for has have be
""")

NOW = _words("ora adesso now")
NEXT = _words("prossimo successivo next")
LIGHTS = _words("luce luci fanale fanali lampada lampade light lights lamp lamps")
