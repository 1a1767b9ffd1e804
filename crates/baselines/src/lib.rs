//! Internal to abwt: the string matchers that aBWT is compared with.
