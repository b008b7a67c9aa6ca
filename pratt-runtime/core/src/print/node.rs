use alloc::{boxed::Box, rc::Rc};

/// What a [`Form`](crate::Form) takes as an operand where a node is an `N`.
///
/// That is an `N` itself. Where a node is a `&T`, a reference to a `Box`, `Rc` or `Arc` of it will
/// do too.
///
/// ```
/// use pratt_runtime::IntoNode;
///
/// let child = Box::new('x');
/// let node: &char = (&child).into_node();
/// assert_eq!(node, &'x');
/// ```
#[cfg_attr(
    not(no_diagnostic_namespace),
    diagnostic::on_unimplemented(
        message = "the nodes of this form are `{N}`, not `{Self}`",
        note = "to reach through a pointer other than `Box`, `Rc` or `Arc`, write `&**operand`"
    )
)]
pub trait IntoNode<N> {
    /// The node.
    fn into_node(self) -> N;
}

impl<N> IntoNode<N> for N {
    fn into_node(self) -> N {
        self
    }
}

impl<'a, T: ?Sized> IntoNode<&'a T> for &'a Box<T> {
    fn into_node(self) -> &'a T {
        self
    }
}

impl<'a, T: ?Sized> IntoNode<&'a T> for &'a Rc<T> {
    fn into_node(self) -> &'a T {
        self
    }
}

#[cfg(target_has_atomic = "ptr")]
impl<'a, T: ?Sized> IntoNode<&'a T> for &'a alloc::sync::Arc<T> {
    fn into_node(self) -> &'a T {
        self
    }
}
