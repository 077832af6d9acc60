//! The first-order method: primal-dual hybrid gradient (PDHG) with Halpern steps, reflection and restarts (Applegate et al.
//! 2021; Lu and Yang 2024). It needs only products with the matrix, so it serves where a factor is too dear. Like the
//! interior methods it runs in f64, and proves nothing.

mod form;
mod pdhg;
mod restart;
mod steps;

pub(crate) use pdhg::FirstOrder;
