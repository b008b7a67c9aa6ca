//! What a file of `pratt generate` calls to make sure that this is the version it was made for.
//!
//! Files of any other version call these macros too, so the input that they take must never change.

// `__if_version!("1.2.3" { if it is this crate's } { otherwise })`. No pattern can read `env!`.
include!(concat!(env!("OUT_DIR"), "/version.rs"));

/// Stands once in each file, and gives its one error. The compiler says nothing about the uses of a
/// type that holds an error.
#[doc(hidden)]
#[macro_export]
macro_rules! __check_version {
    ($version:tt) => {
        $crate::__if_version! { $version {} {
            type __Stale = [(); ::core::compile_error!(::core::concat!(
                "this file was generated for pratt-core ",
                $version,
                ", which is not the version in use; generate it again with the `pratt` of \
pratt-core's version, as its first lines say",
            ))];
        } }
    };
}

/// Stands around each expansion. For another version it leaves only what the user's code may name.
#[doc(hidden)]
#[macro_export]
macro_rules! __generated {
    (
        version $version:tt, checked in $($file:ident)::+,
        declares [$($visibility:vis $name:ident),*];
        $($items:tt)*
    ) => {
        $crate::__if_version! { $version { $($items)* } {
            $crate::__generated! { stale [$($file)::+::__Stale] $($visibility $name),* }
        } }
    };
    (version $version:tt, implements [$($generics:tt)*] [$($token:tt)*]; $($items:tt)*) => {
        $crate::__if_version! { $version { $($items)* } {
            impl $($generics)* $crate::Token for $($token)* {
                const __KINDS: &'static [$crate::__private::Kind] = &[];

                fn __kind(&self) -> $crate::__private::usize {
                    0
                }
            }
        } }
    };
    (stale [$stale:ty] $($visibility:vis $name:ident),*) => {
        $($visibility type $name = $stale;)*
    };
}
