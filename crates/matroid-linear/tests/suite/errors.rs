use matroid_linear::{Error, Gf2, LinearMatroid, Matrix, PrimeField, RationalMatrix, Scalars};

#[test]
fn a_matrix_too_large_for_memory_is_refused() {
    let too_large = |error| matches!(error, Some(Error::TooLarge { .. }));
    let huge = usize::MAX;
    for (rows, cols) in [(1 << 30, 1 << 30), (huge, huge), (huge, 0), (0, huge), (1, huge)] {
        assert!(too_large(Matrix::zeros(Gf2, rows, cols).err()));
        assert!(too_large(Scalars::Prime(3).check_shape(rows, cols).err()));
        let sparse = RationalMatrix::new(rows, cols, []).unwrap();
        assert!(too_large(sparse.matroid_over(Scalars::Rational, 0).err()));
    }
    assert!(too_large(
        LinearMatroid::new(Matrix::identity(Gf2, 2).unwrap()).add_coloops(huge).err()
    ));
}

#[test]
fn bad_entries_are_named() {
    let f = PrimeField::new(5).unwrap();
    assert_eq!(Matrix::from_rows(f, &[[1, 5]]), Err(Error::NotInField { row: 0, col: 1 }));
    assert_eq!(
        Matrix::from_triplets(Gf2, 2, 2, [(1, 0, 2)]),
        Err(Error::NotInField { row: 1, col: 0 })
    );
    let (mut one, unreduced) =
        (Matrix::identity(f, 1).unwrap(), Error::ScalarNotInField { what: "factor" });
    assert_eq!(one.add_scaled(5, &one.clone()), Err(unreduced.clone()));
    assert_eq!((one.scale(5), one.get(0, 0)), (Err(unreduced), 1));
    let ragged = Matrix::from_integers(f, &[vec![1, 2], vec![3]]);
    assert_eq!(ragged, Err(Error::RaggedRow { row: 1, expected: 2, found: 1 }));
    let outside = Some(Error::IndexOutOfRange { what: "row", index: 2, len: 2 });
    assert_eq!(Matrix::from_sparse_columns(f, 2, &[[(2, 1)]]).err(), outside);
    assert_eq!(RationalMatrix::new(2, 2, [(2, 0, 0.into())]).err(), outside);
}

#[test]
fn repeated_entries_add_up() {
    let f = PrimeField::new(5).unwrap();
    let columns = [vec![(0, 3), (0, 4)], vec![], vec![(1, 1), (1, 4)]];
    assert_eq!(
        Matrix::from_sparse_columns(f, 2, &columns),
        Matrix::from_rows(f, &[[2, 0, 0], [0; 3]])
    );
}

#[test]
fn mismatched_operands_are_refused() {
    let zeros = |p, rows, cols| Matrix::zeros(PrimeField::new(p).unwrap(), rows, cols).unwrap();
    let (a, b) = (zeros(5, 2, 3), zeros(5, 4, 4));
    for result in [a.mul(&b), a.hstack(&b), a.vstack(&b), a.solve(&b)] {
        assert!(matches!(result, Err(Error::ShapeMismatch { left: (2, 3), right: (4, 4), .. })));
    }
    assert!(matches!(a.clone().add_product(&b, &b), Err(Error::ShapeMismatch { .. })));
    assert_eq!(b.mul(&zeros(7, 4, 4)), Err(Error::FieldMismatch));
    assert_eq!(zeros(7, 4, 4).add_product(&b, &b), Err(Error::FieldMismatch));
    assert_eq!(a.determinant(), Err(Error::NotSquare { rows: 2, cols: 3 }));
    let matroid = LinearMatroid::new(a);
    for result in [matroid.restrict(&[3]), matroid.contract(&[3]), matroid.add_parallels(&[3])] {
        assert_eq!(
            result.err(),
            Some(Error::IndexOutOfRange { what: "element", index: 3, len: 3 })
        );
    }
    assert!(matches!(matroid.weight_induced(&[1]), Err(Error::LengthMismatch { expected: 3, .. })));
    assert_eq!(Scalars::Prime(6).check_shape(1, 1), Err(Error::NotPrime { modulus: 6 }));
}
