//! Internal to abwt: the checksummed container of saved files.
