use matroid_core::{AxiomViolation, check_axioms, from_fn, from_rank_fn};

#[test]
fn each_kind_of_breach_is_found_exhaustively_and_by_sampling() {
    for n in [6, 40] {
        let nothing = from_fn(n, |_| false);
        assert_eq!(check_axioms(&nothing, 1), Err(AxiomViolation::EmptySetDependent));

        let evens_need_company = from_fn(n, |set| !matches!(set, [only] if only % 2 == 0));
        let found = check_axioms(&evens_need_company, 1);
        assert!(matches!(found, Err(AxiomViolation::DependentSubset { .. })), "{found:?}");

        let knapsack = from_fn(n, |set| set.iter().map(|e| 1 + e % 3).sum::<usize>() <= 3);
        let found = check_axioms(&knapsack, 1);
        assert!(matches!(found, Err(AxiomViolation::NoAugmentation { .. })), "{found:?}");

        let forgetful = from_rank_fn(n, |set| if set.len() <= 2 { set.len() } else { 0 });
        let found = check_axioms(&forgetful, 1);
        assert!(matches!(found, Err(AxiomViolation::WrongRank { .. })), "{found:?}");
    }
}
